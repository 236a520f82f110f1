import { Controller, Inject } from '@nestjs/common';
import { ApiTags } from '@nestjs/swagger';
import { type Session, session } from '#contracts';
import { type Caller, Clock, Route, SETTINGS, STAFF, type Settings, Who } from '#platform';

@ApiTags('session')
@Controller('v1/session')
export class SessionController {
  constructor(
    private readonly clock: Clock,
    @Inject(SETTINGS) private readonly settings: Settings,
  ) {}

  @Route('GET', '', {
    summary: "Read who the token stands for, and the insurer's date. Every service answers",
    access: [...STAFF, 'seller', 'bidder'],
    returns: session,
  })
  read(@Who() caller: Caller): Session {
    return { ...caller, today: this.clock.today(), timeZone: this.settings.HOKEN_TIME_ZONE };
  }
}
