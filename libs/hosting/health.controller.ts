import { Controller, Inject, Res } from '@nestjs/common';
import { ApiTags } from '@nestjs/swagger';
import type { FastifyReply } from 'fastify';
import { type Health, health } from '#contracts';
import { Route } from '#platform';

/** The injection token of a function that lists what is wrong with this process. */
export const FAULTS = Symbol('faults');

@ApiTags('health')
@Controller('health')
export class HealthController {
  constructor(@Inject(FAULTS) private readonly faults: () => Promise<string[]>) {}

  @Route('GET', 'live', { summary: 'Whether the process answers', access: 'public', returns: health })
  live(): Health {
    return { status: 'up', faults: [] };
  }

  @Route('GET', 'ready', {
    summary: 'Whether its database, consumers and background work are sound',
    access: 'public',
    returns: health,
  })
  async ready(@Res({ passthrough: true }) reply: FastifyReply): Promise<Health> {
    const faults = await this.faults();
    if (faults.length > 0) reply.status(503);
    return { status: faults.length > 0 ? 'down' : 'up', faults };
  }
}
