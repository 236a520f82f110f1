/** What sets one plan of insurance apart, besides its benefits in `PLAN_BENEFITS`. */
export interface InsurancePlan {
  /** What a policy in an extract has become once its term has run out. Absent where the extract must say. */
  endsAs: 'expired' | 'matured' | undefined;
  mayRenew: boolean;
  mayHaveBonus: boolean;
  /** Whether its cash value can buy extended term. */
  mayExtend: boolean;
  /** Whether an investor can buy it. */
  maySell: boolean;
}
