export * from './host.ts';
export * from './lifetime.ts';
export type { ServiceDefinition } from './service.ts';
export * from './openapi.ts';
