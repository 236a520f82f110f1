import { InputError } from '#errors';
import { at } from '../curve.ts';
import { seededRandom } from '../simulation/random.ts';
import { type Basis, interestInYear } from '../traditional/basis.ts';
import { deathShare } from '../traditional/plans.ts';
import { type Cover, presentValues } from '../traditional/present-values.ts';
import { netLevelReserve } from '../traditional/reserves.ts';

export interface Pool {
  lives: number;
  /** The pool's mortality as a multiple of the standard. */
  multiple: number;
  paths: number;
  seed: number;
}

/**
 * For each path, in rising order, a fraction: the mean over the remaining years of reserve / standard reserve − 1.
 * The pool's yearly death rates are drawn from N(q, q(1 − q)/lives) and clipped to [0, 1], and the net premium stays
 * as it was.
 */
export function reserveRatios(
  cover: Cover,
  basis: Basis,
  duration: number,
  { lives, multiple, paths, seed }: Pool,
): Float64Array {
  const standard = presentValues(cover, basis);
  const { termYears, payingYears, netPremium } = standard;
  if (duration >= termYears) throw new InputError({ code: 'pool-cover-ended', termYears }, 'age');
  const years = Array.from({ length: termYears - duration }, (_, back) => {
    const year = termYears - 1 - back;
    const reserve = netLevelReserve(standard, year);
    if (reserve < 1e-12) throw new InputError({ code: 'standard-reserve-not-positive', year }, 'age');
    const q = Math.min(1, multiple * at(standard.deathRates, year));
    const discount = 1 / (1 + interestInYear(basis.interest, year + 1));
    const claim =
      deathShare(cover, basis.interest, year, termYears) *
      (basis.deathTiming === 'year-end' ? discount : Math.sqrt(discount));
    return {
      reserve,
      q,
      deviation: Math.sqrt((q * (1 - q)) / lives),
      discount,
      claim,
      premium: year < payingYears ? netPremium : 0,
    };
  });
  const random = seededRandom(seed);
  return Float64Array.from({ length: paths }, () => {
    let [reserve, ratios] = [at(standard.benefits, termYears), 0];
    for (const year of years) {
      const q = Math.max(0, Math.min(1, year.q + year.deviation * random.normal()));
      reserve = q * year.claim + (1 - q) * year.discount * reserve - year.premium;
      ratios += reserve / year.reserve;
    }
    return ratios / years.length - 1;
  }).sort();
}
