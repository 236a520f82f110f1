import type { Wording } from '../wording.ts';

export const SURRENDER_MESSAGES = {} as const satisfies Record<string, Wording>;
