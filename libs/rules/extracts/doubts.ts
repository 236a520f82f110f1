import { Amount, formatAmount } from '#actuarial';
import { type PolicyState, isInForce } from '#contracts';
import { InputError, type Message } from '#errors';
import { limitsBroken } from '../model/contract.ts';
import { riderRecord, totalPremium } from '../model/cover-records.ts';
import type { CatalogueView, RatedProduct } from '../model/cover.ts';
import type { ExtractField, ExtractRow, RiderRow } from '../model/extract-row.ts';
import type { ReadPolicy } from './extract-policy.ts';
import type { Extracted } from './known-fields.ts';
import { ratedPremium } from './rated-premium.ts';

/** An older rate or a discount stays within this. Another mode or unit does not. */
const PREMIUM_FACTOR = 1.8;
const SUM_FACTOR = 10;

const differsBy = (factor: number, one: number, other: number): boolean =>
  Math.min(one, other) > 0 && Math.max(one, other) >= factor * Math.min(one, other);

export interface Doubt {
  field: ExtractField;
  message: Message;
  /** Where it is about a rider that the file lists. */
  source?: RiderRow | undefined;
}

function doubtsAboutCover(
  product: RatedProduct,
  { policy, supplied }: Extracted,
  before: PolicyState | undefined,
): Doubt[] {
  const { status, sumAssured, premium, currency } = policy;
  if (!isInForce(status)) return [];
  const doubts: Doubt[] = [];
  // Otherwise its sum and premium are no longer those that it was sold with.
  const isAsSold = status === 'in-force' || status === 'in-grace';

  for (const field of ['issueAge', 'termYears', 'payingYears', 'sumAssured'] as const) {
    const value = policy[field];
    if (value === undefined || (field === 'sumAssured' && !isAsSold)) continue;
    const bounds = limitsBroken(product.terms, field, Number(value));
    if (bounds)
      doubts.push({
        field,
        message: { code: 'outside-limits-unlikely', field, value, id: product.ref.id, bounds },
      });
  }
  if (isAsSold && supplied.row.premium !== undefined) {
    const rated = formatAmount(ratedPremium(product, policy), currency);
    if (differsBy(PREMIUM_FACTOR, Number(premium), Number(rated)))
      doubts.push({ field: 'premium', message: { code: 'premium-unlikely', premium, rated } });
  }
  if (isAsSold && before && differsBy(SUM_FACTOR, Number(sumAssured), Number(before.sumAssured)))
    doubts.push({
      field: 'sumAssured',
      message: { code: 'sum-unlikely', sumAssured, before: before.sumAssured },
    });
  return doubts;
}

function doubtsAboutRiders(
  catalogue: CatalogueView,
  { policy, riders }: ReadPolicy,
  before: PolicyState | undefined,
): Doubt[] {
  const dropped = (before?.riders ?? []).filter(({ id }) => !riders.some(({ rider }) => rider.id === id));
  return [
    ...dropped.map(({ id }): Doubt => ({
      field: 'policyNumber',
      message: { code: 'rider-omitted.removed', id },
    })),
    ...riders.flatMap(({ rider, supplied, source, isOmitted }): Doubt[] => {
      const { id } = rider;
      if (isOmitted)
        return [
          { field: 'policyNumber', message: { code: 'rider-omitted', id, date: String(rider.endedOn) } },
        ];
      if (!source) return [];
      const was = before?.riders?.find((one) => one.id === id);
      const alone = { policy: riderRecord(policy, rider), supplied };
      return doubtsAboutCover(
        catalogue.product(rider.product),
        alone,
        before && was && riderRecord(before, was),
      ).map(({ field, message: reason }) => ({
        field,
        source,
        message: { code: 'rider-at-fault', id, reason },
      }));
    }),
  ];
}

/** A main cover's premium that is the product's only once the riders' are taken from it is really the total. */
function doubtsAboutTotal(product: RatedProduct, policy: PolicyState): Doubt[] {
  const ofRiders = totalPremium({ ...policy, premium: '0' });
  if (ofRiders.isZero()) return [];
  const rated = ratedPremium(product, policy);
  const miss = rated.plus(ofRiders).minus(policy.premium).abs();
  if (miss.gt(Amount.min(ofRiders.dividedBy(4), rated.dividedBy(10)))) return [];
  const message = {
    code: 'premium-is-total',
    premium: policy.premium,
    rated: formatAmount(rated, policy.currency),
    ofRiders: ofRiders.toFixed(),
  } as const;
  if (miss.isZero()) throw new InputError(message, 'premium');
  return [{ field: 'premium', message }];
}

/**
 * What is unlikely about a policy in force that an extract describes. `before` is the policy as it was on record, and
 * `mayBeTotal` is whether the header of its premium leaves open which covers that is for.
 */
export function doubtsAbout(
  catalogue: CatalogueView,
  read: ReadPolicy,
  before: PolicyState | undefined,
  { given, mayBeTotal }: { given: ExtractRow; mayBeTotal: boolean },
): Doubt[] {
  const { policy } = read;
  if (!isInForce(policy.status)) return [];
  const product = catalogue.product(policy.product);
  const doubts = doubtsAboutCover(product, read, before);
  const { loanRate, premium, totalPremium: total } = given;
  if (policy.riders ?? before?.riders) doubts.push(...doubtsAboutRiders(catalogue, read, before));
  if (policy.riders && mayBeTotal && premium !== undefined) doubts.push(...doubtsAboutTotal(product, policy));
  if (!policy.riders && total && Number(total) > 0 && Number(total) !== Number(policy.premium))
    doubts.push({
      field: 'totalPremium',
      message: { code: 'total-premium-differs', total, billed: policy.premium },
    });
  if (policy.loan && loanRate && product.loans && !product.loans.declared && loanRate !== product.loans.rate)
    doubts.push({
      field: 'loanRate',
      message: { code: 'loan-rate-not-taken', id: product.ref.id, rate: product.loans.rate },
    });
  if (policy.dividends?.accumulated && policy.dividends.accumulated.rate === undefined)
    doubts.push({ field: 'dividendsAccumulated', message: { code: 'dividend-rate-unknown' } });
  return doubts;
}
