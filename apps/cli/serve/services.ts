import type { ServiceName } from '#contracts';
import type { ServiceDefinition } from '#hosting';

const LOADERS: Record<ServiceName, () => Promise<ServiceDefinition>> = {
  pricing: async () => (await import('../../pricing/service.ts')).pricing,
  policy: async () => (await import('../../policy/service.ts')).policy,
  surrender: async () => (await import('../../surrender/service.ts')).surrender,
  settlement: async () => (await import('../../settlement/service.ts')).settlement,
  reserving: async () => (await import('../../reserving/service.ts')).reserving,
};

export function loadServices(names: readonly ServiceName[]): Promise<ServiceDefinition[]> {
  return Promise.all([...new Set(names)].map((name) => LOADERS[name]()));
}
