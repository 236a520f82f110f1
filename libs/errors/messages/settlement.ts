import type { Wording } from '../wording.ts';

export const SETTLEMENT_MESSAGES = {} as const satisfies Record<string, Wording>;
