export { countDeadLetters, listDeadLetters } from './dead-letters.ts';
export * from './decorators.ts';
export * from './inbox.ts';
export * from './outbox.ts';
export * from './republisher.ts';
export * from './transports/kafka.ts';
export * from './transports/postgres.ts';
export * from './transports/transport.ts';
