import type { Wording } from '../wording.ts';

export const POLICY_MESSAGES = {} as const satisfies Record<string, Wording>;
