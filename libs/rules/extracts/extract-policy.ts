import { InputError } from '#errors';
import { hasSeveralCovers, mainRecord } from '../model/cover-records.ts';
import type { CatalogueView } from '../model/cover.ts';
import { insuranceTerms } from '../model/declarations.ts';
import type { ExtractRow, RiderRow } from '../model/extract-row.ts';
import { merged } from '../model/merged.ts';
import { PolicyOnDate } from '../policy/policy-on-date.ts';
import { benefitsIn } from './benefits.ts';
import { type CoverContext, type RowPolicy, coverFromRow, movedKey } from './extract-cover.ts';
import { type Extracted, termsAsSupplied } from './known-fields.ts';
import { checkTotalPremium, mainPremiumIn, paidToOfAll } from './one-premium.ts';
import { withPreviousPremiums } from './previous-premiums.ts';
import { type ReadRider, readRiders } from './riders.ts';

export interface RowContext extends Omit<CoverContext, 'soldOn' | 'endsBy' | 'hasRiders'> {
  /** All that the policy has. Absent where the file says nothing of riders, which then stay. */
  riders?: RiderRow[] | undefined;
}

export interface ReadPolicy extends RowPolicy {
  riders: ReadRider[];
}

/** The policy that an extract describes, with its riders. */
export function policyFromRow(given: ExtractRow, context: RowContext): ReadPolicy {
  const { catalogue, asAt, known } = context;
  const hasRiders = (context.riders?.length ?? 0) > 0 || known?.policy.riders !== undefined;
  const readMain = (row: ExtractRow): RowPolicy =>
    coverFromRow(
      row,
      hasRiders
        ? merged(context, { hasRiders, known: known && { ...known, policy: mainRecord(known.policy) } })
        : context,
    );
  let main = readMain(given);
  const { product } = main.policy;
  if (insuranceTerms(catalogue.product(product)).soldAs === 'rider')
    throw new InputError({ code: 'sold-as.rider', id: product.id }, 'product');

  const riders = hasRiders ? readRiders(main, context) : [];
  let { policy } = main;
  if (riders.length > 0) policy = merged(policy, { riders: riders.map(({ rider }) => rider) });
  if (hasRiders)
    policy = merged(policy, {
      paidToDate: paidToOfAll(new PolicyOnDate(policy, asAt, catalogue), main.supplied, riders),
    });
  if (given.totalPremium !== undefined) {
    const premium = mainPremiumIn(given, policy, riders, context.riders !== undefined);
    if (premium !== undefined) {
      main = readMain({ ...given, premium });
      policy = { ...main.policy, riders: policy.riders, paidToDate: policy.paidToDate };
    }
    if (hasSeveralCovers(policy)) checkTotalPremium(given.totalPremium, policy);
  }
  const { supplied, readings } = main;
  if (riders.length > 0)
    supplied.riders = Object.fromEntries(riders.map((one) => [one.rider.id, one.supplied]));
  const benefits = benefitsIn(policy, supplied, catalogue);
  if (benefits) policy = { ...policy, ...benefits };
  return { policy: withPreviousPremiums(policy, known?.policy, catalogue), supplied, readings, riders };
}

/** Reads a mirrored policy's latest extract again, by the catalogue as it is now. */
export function readAgain(policyNumber: string, known: Extracted, catalogue: CatalogueView): RowPolicy {
  const { policy, supplied } = known;
  const { riders, ...read } = policyFromRow(
    { policyNumber, ...termsAsSupplied(policy) },
    { catalogue, asAt: supplied.asAt, known, gives: () => false, currencyMarks: [policy.currency] },
  );
  return read;
}

/** The same, with `version` in place of the policy's product version, in this extract and in every later one. */
export function readOnVersion(
  policyNumber: string,
  { policy, supplied }: Extracted,
  version: number,
  catalogue: CatalogueView,
): RowPolicy {
  const { product } = policy;
  const earlier = Object.entries(supplied.moved ?? {})
    .filter(([from]) => from !== movedKey({ id: product.id, version }))
    .map(
      ([from, to]) =>
        [from, from.startsWith(`${product.id} `) && to === product.version ? version : to] as const,
    );
  const moved = { ...Object.fromEntries(earlier), [movedKey(product)]: version };
  return readAgain(policyNumber, { policy, supplied: { ...supplied, moved } }, catalogue);
}
