import {
  Amount,
  type Denomination,
  addDays,
  completedYears,
  earlier,
  formatAmounts,
  premiumsEnd,
  scale,
  sumOf,
} from '#actuarial';
import { type ChangeOf, type PolicyState, isRider, sameJson } from '#contracts';
import { InputError, Refusal } from '#errors';
import { type ContractTerms, type PremiumTerms, rerated } from '../model/contract.ts';
import { coversChanged } from '../model/cover-records.ts';
import type { RatedProduct } from '../model/cover.ts';
import type { Decision } from '../model/decision.ts';
import type { Supplied } from '../model/extract-row.ts';
import { withoutZeros } from '../model/worth.ts';
import { instalmentsOf } from '../policy/arrears.ts';
import type { PolicyOnDate } from '../policy/policy-on-date.ts';
import { contractOf } from '../policy/proposals.ts';
import { requireRidersWithinTerm } from '../policy/proposed-policy.ts';
import { difference } from './history.ts';
import { charged } from './owed.ts';
import type { StartFacts } from './requests.ts';

const MOST_ROUNDS = 50;

type Correction = Omit<ChangeOf<'correction'>, 'type'> & { start: StartFacts };

/** The issue data as it should have been. It is not held to the product's limits: the truth may lie outside them. */
function correctedContract(
  { record }: PolicyOnDate,
  product: RatedProduct,
  asked: Correction,
): ContractTerms {
  const insured = { ...record.insured, ...asked.insured, sex: asked.insured?.sex ?? record.insured.sex };
  const {
    sumAssured = record.sumAssured,
    termYears = record.termYears,
    payingYears = record.payingYears,
  } = asked;
  const { rateClass = record.rateClass, channel = record.channel, substandard = record.substandard } = asked;
  const proposal = {
    ...{ product: product.ref.id, insured, sumAssured, termYears, payingYears },
    issueAge: asked.issueAge ?? (insured.birthDate ? undefined : record.issueAge),
    rateClass: rateClass ?? undefined,
    channel: channel ?? undefined,
    substandard: substandard ?? undefined,
    premiumMode: record.premiumMode,
    renewalGuarantee: record.renewalGuarantee,
  };
  return contractOf(product, proposal, record.issueDate);
}

/** The sum that `premium` buys, rounded down. A policy fee makes the premium less than proportional, so it may take a few rounds. */
export function sumBought(
  premium: Amount,
  sumAssured: Amount,
  premiumFor: (sum: Amount) => Amount,
  denomination: Denomination,
): Amount {
  let sum = sumAssured;
  for (let round = 0; round < MOST_ROUNDS && sum.gt(0) && !premiumFor(sum).equals(premium); round++)
    sum = scale(sum, premium.dividedBy(premiumFor(sum)).toNumber(), { ...denomination, rounding: 'down' });
  return sum;
}

/** What a policy's first version shows as paid for the present term of each cover. */
function paidAtStart({ covers }: PolicyOnDate): Amount {
  return sumOf(
    covers.map(({ alone }) => {
      const { paidToDate, premium } = alone.state;
      const count =
        paidToDate === undefined
          ? 1
          : instalmentsOf(alone, alone.cover.termStart, addDays(paidToDate, -1)).length;
      return new Amount(premium).times(count);
    }),
  );
}

/** A cover's sum and premium on the corrected `terms`. With `adjust: sum` the premium stays, and the sum becomes what it buys. */
function ratedAgain(
  cover: PolicyOnDate,
  product: RatedProduct,
  terms: PremiumTerms,
  adjust: Correction['adjust'],
): Record<'sumAssured' | 'premium', Amount> {
  const { record, denomination } = cover;
  // A term that was renewed before the policy came here is priced at the age of renewal.
  const yearsRenewed = completedYears(record.issueDate, cover.cover.termStart);
  const rated = (on: RatedProduct, given: PremiumTerms): Amount =>
    on.premium({ ...given, issueAge: given.issueAge + yearsRenewed });
  const paid = new Amount(record.premium);
  const before = rated(cover.product, { ...record, sumAssured: new Amount(record.sumAssured) });
  const premiumFor = (sumAssured: Amount): Amount =>
    rerated(paid, { before, after: rated(product, { ...terms, sumAssured }) }, denomination);
  const [sumAssured, premium] =
    adjust === 'sum'
      ? [sumBought(paid, terms.sumAssured, premiumFor, denomination), paid]
      : [terms.sumAssured, premiumFor(terms.sumAssured)];
  if (sumAssured.isZero() || premium.isZero())
    throw new InputError({ code: 'premium-rounds-to-zero' }, 'sumAssured');
  return { sumAssured, premium };
}

/** The riders are on the same life, so they are rated again for its true age and sex. */
function ridersCorrected(
  policy: PolicyOnDate,
  { insured, issueAge }: ContractTerms,
  { adjust }: Correction,
): Partial<PolicyState> {
  const { record, covers } = policy;
  const riders = covers.filter(({ id }) => isRider(id));
  return coversChanged(
    record,
    riders.map(({ id, alone }) => {
      const terms = { ...alone.record, insured, issueAge, sumAssured: new Amount(alone.record.sumAssured) };
      return [id, formatAmounts(ratedAgain(alone, alone.product, terms, adjust), record.currency)];
    }),
  );
}

/** Another system has already turned these terms into a paid-up sum, an annuity or an account, which Hoken cannot work out again. */
function requireCorrectable(
  { record, product }: PolicyOnDate,
  terms: Partial<PolicyState>,
  { issuedHere }: StartFacts,
): void {
  const changed = Object.keys(difference(record, terms).changed ?? {}).filter((field) => field !== 'insured');
  if (terms.insured?.sex !== record.insured.sex) changed.push('sex');
  const fixed =
    record.status === 'in-force'
      ? changed.filter((field) => !product.isRated && (field === 'sumAssured' || field === 'termYears'))
      : changed;
  if (!issuedHere && fixed.length > 0) throw new Refusal({ code: 'correctable', fields: fixed });
}

/**
 * Restates the policy's first version. The premiums that it shows as paid are charged or refunded their difference here,
 * and later ones as they are redone.
 */
export function correctIssue(policy: PolicyOnDate, asked: Correction): Decision {
  const { record, catalogue } = policy;
  const { start, productVersion } = asked;
  const product =
    productVersion !== undefined && sameJson(start.movedFrom, record.product)
      ? catalogue.product({ ...record.product, version: productVersion })
      : policy.product;
  const contract = correctedContract(policy, product, asked);
  const { sumAssured, premium } = ratedAgain(policy, product, contract, asked.adjust);

  const { insured, issueAge, termYears, payingYears, rateClass, channel } = contract;
  const terms = {
    product: product.ref,
    insured,
    issueAge,
    termYears,
    payingYears,
    rateClass,
    channel,
    substandard: contract.substandard,
    ...formatAmounts({ sumAssured, premium }, record.currency),
    ...ridersCorrected(policy, contract, asked),
  };
  requireCorrectable(policy, terms, start);
  const corrected = policy.with(terms);
  if (record.riders) requireRidersWithinTerm(corrected);
  const schedule = corrected.billing?.schedule;
  const paidToDate = schedule && record.paidToDate && earlier(record.paidToDate, premiumsEnd(schedule));
  const premiumDifference = paidAtStart(corrected.with({ paidToDate })).minus(paidAtStart(policy));
  return {
    type: 'issue-corrected',
    change: {
      ...terms,
      ...(start.issuedHere
        ? product.open(corrected.record, policy, start.allocation)
        : product.adopt?.(corrected.record, policy)),
      paidToDate,
      billed: start.billed,
    },
    amounts: { sumAssured, premium, ...withoutZeros({ premiumDifference }) },
    movements: [charged(premiumDifference, 'premium-income')],
  };
}

/** A migrated policy's account is read again from what its extracts `supplied`. */
export function repriceIssue(
  policy: PolicyOnDate,
  { allocation }: StartFacts,
  supplied?: Supplied,
): Decision {
  const { product, record } = policy;
  const change = supplied
    ? product.readBalances(record, policy, { row: supplied.row, currency: record.currency, supplied })
    : product.open(record, policy, allocation);
  return { type: 'repriced', change };
}
