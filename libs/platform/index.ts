export * from './database/migrations.ts';
export * from './database/pool.ts';
export * from './logger.ts';
export * from './loop.ts';
export * from './package-root.ts';
