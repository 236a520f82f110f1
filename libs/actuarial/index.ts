export * from './calendar/dates.ts';
export * from './input-error.ts';
export * from './mortality/table.ts';
