import type { Wording } from '../wording.ts';

export const CALCULATORS_MESSAGES = {} as const satisfies Record<string, Wording>;
