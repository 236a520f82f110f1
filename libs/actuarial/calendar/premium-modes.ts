/** The months that one premium pays for. */
export const MONTHS_IN_MODE = {
  annual: 12,
  'half-yearly': 6,
  quarterly: 3,
  monthly: 1,
  'group-half-yearly': 6,
  'group-monthly': 1,
} as const;
export type RegularMode = keyof typeof MONTHS_IN_MODE;
export const REGULAR_MODES = Object.keys(MONTHS_IN_MODE) as RegularMode[];

export type PremiumMode = RegularMode | 'single';
export const PREMIUM_MODES: PremiumMode[] = [...REGULAR_MODES, 'single'];
