import type { Health } from '#contracts';
import type { Language } from '#errors';
import type { ServiceHealth } from './service-health.ts';

/** A process is as healthy as the worst of its services. */
export class HostHealth {
  constructor(private readonly services: ServiceHealth[]) {}

  check(language: Language): Health {
    const all = this.services.map((health) => ({ service: health.service, ...health.check(language) }));
    const worst =
      all.find(({ status }) => status === 'down') ?? all.find(({ status }) => status === 'degraded');
    return {
      status: worst?.status ?? 'up',
      faults: all.flatMap(({ service, faults }) => faults.map((fault) => `${service}: ${fault}`)),
    };
  }
}
