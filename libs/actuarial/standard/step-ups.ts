import { type GuaranteedPolicy, accountOf } from '../capital/guaranteed-policy.ts';
import { pairProjector } from '../capital/kernel.ts';
import { packBook } from '../capital/packed-book.ts';
import { at } from '../curve.ts';
import { discountFactors } from '../scenarios/interest.ts';
import { seededRandom } from '../simulation/random.ts';

/** Yearly fractions. Scenarios come in mirrored pairs, so their number is even. */
export interface GuaranteeMarket {
  interest: number;
  volatility: number;
  scenarios: number;
  seed: number;
}

const NOBODY_LAPSES = {
  lapse: { rate: 0, floor: 1 },
  expenses: { perPolicy: 0, ofFund: 0 },
  incomeTakeUp: 1,
};

interface Walks {
  seed: number;
  months: number;
  paths: Float64Array[];
}

/** Every policy of a book meets the same draws, so the last are kept. */
let drawn: Walks | undefined;

/** Standard Brownian motion at each month's end, with time in years. A longer path starts with the shorter one. */
function walks(seed: number, count: number, months: number): Float64Array[] {
  if (drawn?.seed !== seed || drawn.paths.length !== count || drawn.months < months) {
    const paths = Array.from({ length: count }, (_, index) => {
      const { normal } = seededRandom(seed, index + 1);
      let position = 0;
      return new Float64Array(months).map(() => (position += normal() / Math.sqrt(12)));
    });
    drawn = { seed, months, paths };
  }
  return drawn.paths;
}

/**
 * How much more the guarantees of `policy` pay than those of `control`, as present values: the mean over lognormal
 * scenarios that are expected to earn the interest, on the capital kernel. Both meet the same scenarios, so most of
 * the sampling error cancels.
 */
export function valueOfStepUps(
  policy: GuaranteedPolicy,
  control: GuaranteedPolicy,
  { interest, volatility, scenarios, seed }: GuaranteeMarket,
): { death: number; living: number; standardError: number } {
  const months = policy.remainingMonths;
  const claimsOnly = {
    holdings: [{ index: 0, value: accountOf(policy) }],
    surrenderCharges: [],
    insurerCharge: 0,
    livingCharge: 0,
  };
  const { wealth, gainsOf } = pairProjector(
    [policy, control].map((one) => packBook([{ ...one, ...claimsOnly }], NOBODY_LAPSES)),
    discountFactors(new Float64Array(months).fill(interest)),
  );
  const drift = Math.log1p(interest) - volatility ** 2 / 2;
  const medians = new Float64Array(months).map((_, month) => Math.exp((drift * (month + 1)) / 12));
  const pairs = scenarios / 2;
  let [total, living, squares] = [0, 0, 0];
  for (const walk of walks(seed, pairs, months)) {
    for (let month = 0; month < months; month++) {
      const shock = Math.exp(volatility * at(walk, month));
      wealth[2 * month] = at(medians, month) * shock;
      wealth[2 * month + 1] = at(medians, month) / shock;
    }
    const [stepped, level] = [gainsOf(0), gainsOf(1)];
    const extra = level.surplus - stepped.surplus;
    total += extra / pairs;
    squares += extra ** 2 / pairs;
    living += (level.living - stepped.living) / pairs;
  }
  const standardError = Math.sqrt(Math.max(0, squares - total ** 2) / (pairs - 1));
  return { death: total - living, living, standardError };
}
