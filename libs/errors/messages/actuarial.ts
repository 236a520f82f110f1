import type { Wording } from '../wording.ts';

export const ACTUARIAL_MESSAGES = {} as const satisfies Record<string, Wording>;
