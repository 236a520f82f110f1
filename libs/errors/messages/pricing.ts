import type { Wording } from '../wording.ts';

export const PRICING_MESSAGES = {} as const satisfies Record<string, Wording>;
