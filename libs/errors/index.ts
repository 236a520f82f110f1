export * from './catalogue.ts';
export * from './errors.ts';
export * from './library-errors.ts';
export * from './message.ts';
export * from './stored.ts';
export * from './terms.ts';
export * from './wording.ts';
