import { Controller, Inject, Res } from '@nestjs/common';
import { ApiTags } from '@nestjs/swagger';
import type { FastifyReply } from 'fastify';
import { type Health, health } from '#contracts';
import { Route } from '#platform';
import type { Vitals } from '../vitals.ts';

/** The injection token of the `Vitals` of every service in this process. */
export const ALL_VITALS = Symbol('vitals');

@ApiTags('health')
@Controller('health')
export class HealthController {
  constructor(@Inject(ALL_VITALS) private readonly services: Vitals[]) {}

  @Route('GET', 'live', { summary: 'Whether the process answers', access: 'public', returns: health })
  live(): Health {
    return { status: 'up', faults: [] };
  }

  @Route('GET', 'ready', {
    summary: 'Whether it can answer requests, and what is wrong with it',
    access: 'public',
    returns: health,
  })
  ready(@Res({ passthrough: true }) reply: FastifyReply): Health {
    const all = this.services.map((vitals) => ({ service: vitals.service, ...vitals.health() }));
    const worst =
      all.find(({ status }) => status === 'down') ?? all.find(({ status }) => status === 'degraded');
    if (worst?.status === 'down') reply.status(503);
    return {
      status: worst?.status ?? 'up',
      faults: all.flatMap(({ service, faults }) => faults.map((fault) => `${service}: ${fault}`)),
    };
  }
}
