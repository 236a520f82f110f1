import { Amount, scale } from '#actuarial';
import type { PolicyState, PolicyVersion } from '#contracts';
import type { PolicyOnDate } from '../policy/policy-on-date.ts';
import { riderContract } from '../policy/proposed-policy.ts';
import { convertedTerms } from './conversion.ts';
import { sumBought } from './correction.ts';
import type { RecordedHistory } from './recorded-history.ts';
import { type Dated, type ForwardChange, requestOf } from './requests.ts';
import { withinWhatIsLeft } from './what-is-left.ts';

// A reduction, a conversion or a new rider names a sum. A correction that keeps the premiums has to adjust those sums too.

/** The request to make when `version` is redone on `policy`. */
export type Rewording = (version: PolicyVersion, policy: PolicyOnDate) => ForwardChange;

export const asAsked = (version: PolicyVersion): ForwardChange => requestOf(version) as ForwardChange;

const adjustsSum = (change: Dated['change']): boolean =>
  change.type === 'correction' && change.adjust === 'sum';

/** After `change`, a reduction keeps its share of the sum, and a conversion or a new rider its premium. */
export function rewordingAfter(change: Dated['change'], { standing }: RecordedHistory): Rewording {
  if (change.type !== 'correction') return asAsked;
  return (version, policy) => {
    const first = asAsked(version);
    // A rider that was sold stays sold, though the true age is outside its limits.
    const request = first.type === 'rider-addition' ? { ...first, isSold: true } : first;
    if (!adjustsSum(change)) return request;
    if (request.type === 'living-needs') return withinWhatIsLeft(request, policy);
    const before = standing[standing.indexOf(version) - 1]?.policy;
    if (
      !before ||
      (request.type !== 'reduction' && request.type !== 'conversion' && request.type !== 'rider-addition')
    )
      return request;
    const asked = new Amount(request.sumAssured);
    if (request.type === 'reduction') {
      const sumIn = (record: PolicyState): string =>
        (record.riders?.find(({ id }) => id === request.rider) ?? record).sumAssured;
      const share = new Amount(sumIn(policy.record)).dividedBy(sumIn(before)).toNumber();
      return {
        ...request,
        sumAssured: policy.text(scale(asked, share, { ...policy.denomination, rounding: 'half-up' })),
      };
    }
    const { premium, product } =
      (request.type === 'rider-addition' && version.policy.riders?.at(-1)) || version.policy;
    const premiumFor = (sum: Amount): Amount => {
      const terms = { productVersion: product.version, sumAssured: policy.text(sum) };
      if (request.type === 'conversion')
        return new Amount(convertedTerms(policy, { ...request, ...terms }).premium);
      const [rider, contract] = riderContract(policy, { ...request, ...terms });
      return rider.premium(contract);
    };
    return {
      ...request,
      sumAssured: policy.text(sumBought(new Amount(premium), asked, premiumFor, policy.denomination)),
    };
  };
}

/** Once `target` is reversed, the requests that it adjusted are as they were before it. */
export function rewordingWithout(target: PolicyVersion, history: RecordedHistory): Rewording {
  if (!adjustsSum(asAsked(target))) return asAsked;
  return (version) => asAsked(history.asItWasBefore(version, target));
}
