import type { Wording } from '../wording.ts';

export const VALIDATION_MESSAGES = {} as const satisfies Record<string, Wording>;
