import type { Wording } from '../wording.ts';

export const PLATFORM_MESSAGES = {} as const satisfies Record<string, Wording>;
