import type { Schemas } from '../api/client.ts';

export type Run = Schemas['Valuation'];
