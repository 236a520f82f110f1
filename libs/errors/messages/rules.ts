import type { Wording } from '../wording.ts';

export const RULES_MESSAGES = {} as const satisfies Record<string, Wording>;
