import type { Wording } from '../wording.ts';

export const INTAKE_MESSAGES = {} as const satisfies Record<string, Wording>;
