import { Controller, Module, Param } from '@nestjs/common';
import { z } from 'zod';
import { infrastructureOf, runService } from '#hosting';
import { Database, Route } from '#platform';
import { surrender } from '../apps/surrender/service.ts';

// The baseline for quotes: the same stack and one row through Prisma, with no token to check and nothing to work out.

@Controller('lookup')
class LookupController {
  constructor(private readonly database: Database) {}

  @Route('GET', ':number', { summary: 'Read one row', access: 'public', returns: z.unknown() })
  read(@Param('number') number: string): Promise<unknown> {
    return this.database.client
      .$queryRaw`SELECT version, policy FROM public.whole_policies WHERE policy_number = ${number} AND version = 1`;
  }
}

@Module(infrastructureOf('surrender'))
class InfrastructureModule {}

@Module({ imports: [InfrastructureModule], controllers: [LookupController] })
class LookupModule {}

await runService({ ...surrender, module: LookupModule });
