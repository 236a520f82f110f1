import type { Wording } from '../wording.ts';

export const CLI_MESSAGES = {} as const satisfies Record<string, Wording>;
