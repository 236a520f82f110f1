import {
  Amount,
  type CalendarDate,
  MINOR_DIGITS,
  ZERO,
  addMonths,
  exactAmount,
  formatAmount,
  formatAmounts,
  providerMargin,
  round,
  sumOf,
} from '#actuarial';
import type { Bid, BidRequest, Floor, Jurisdiction, Licence, Offering, SaleRequest } from '#contracts';
import { Refusal } from '#errors';

/** Width, case and spacing do not hide a phrase. */
const plain = (text: string): string =>
  text
    .normalize('NFKC')
    .toLowerCase()
    .replace(/[\s\p{Pd}]+/gu, '');

export function checkWaitingPeriod(
  rules: Jurisdiction,
  request: Pick<SaleRequest, 'assessment' | 'waitingException' | 'financed'>,
  issueDate: CalendarDate,
  today: CalendarDate,
): void {
  const { waitingMonths, waitingExceptions, financedWaitingMonths = 0 } = rules;
  const financedUntil = addMonths(issueDate, financedWaitingMonths);
  if (request.financed && today < financedUntil)
    throw new Refusal({ code: 'financed-waiting-period', until: financedUntil });

  const until = addMonths(issueDate, waitingMonths);
  const claimed =
    request.waitingException === 'terminal' || request.waitingException === 'chronic'
      ? undefined
      : request.waitingException;
  if (
    today >= until ||
    waitingExceptions.some((ground) => ground === claimed || ground === request.assessment.illness)
  )
    return;
  throw new Refusal(
    waitingExceptions.length === 0
      ? { code: 'waiting-period.no-exceptions', until }
      : { code: 'waiting-period', until, exceptions: waitingExceptions },
  );
}

export function checkDisclosures({ disclosures }: Jurisdiction, made: string[]): void {
  const missing = disclosures.filter((disclosure) => !made.includes(disclosure));
  if (missing.length > 0) throw new Refusal({ code: 'disclosures', missing });
}

/** Runs of letters, and numbers without their leading zeros. */
const wordsOf = (text: string): string[] =>
  text
    .normalize('NFKC')
    .toLowerCase()
    .match(/\p{Script=Latin}+|[1-9]\d*|[^\P{L}\p{Script=Latin}]+/gu) ?? [];

/** Whether all the words of a name, number or date are in the text, in any order. Japanese has no spaces to part them. */
function mentions(text: string, identity: string): boolean {
  const [said, words] = [wordsOf(text), wordsOf(identity)];
  const isSaid = (word: string): boolean =>
    said.includes(word) || (/[^\p{Script=Latin}\d]/u.test(word) && plain(text).includes(word));
  return (
    words.join('').length > 1 &&
    (words.every(isSaid) || said.some((word) => word === words.join('') || word === plain(identity)))
  );
}

/** What would tell a bidder who the insured is. */
type Identity = 'insured-name' | 'birth-date' | 'owner' | 'beneficiary' | 'policy-number';

export function checkListing(
  { bannedPhrases }: Jurisdiction,
  text: string,
  identities: Record<Identity, string | undefined>,
): void {
  const banned = bannedPhrases.find((phrase) => plain(text).includes(plain(phrase)));
  if (banned) throw new Refusal({ code: 'banned-promises', phrase: banned });
  for (const [what, identity = ''] of Object.entries(identities)) {
    if (mentions(text, identity)) throw new Refusal({ code: `anonymous-listing.${what as Identity}` });
  }
}

export function checkLicence(
  rules: Jurisdiction,
  kind: Licence['kind'],
  holder: string,
  held: Pick<Licence, 'expiresOn'> | null,
  today: CalendarDate,
): void {
  if (rules.licensed.includes(kind) && !(held && today <= held.expiresOn)) {
    throw new Refusal({ code: 'licensed', holder, kind, jurisdiction: rules.id });
  }
}

/** The least that an ill insured may be paid. Past the table, it is anything above an accelerated benefit. */
export function statutoryMinimum(
  rules: Jurisdiction,
  offering: Offering,
  terms: Pick<SaleRequest, 'lowRatedInsurer' | 'acceleratedBenefit'>,
): Amount {
  const { currency, illness, lifeExpectancyMonths, deathBenefit } = offering;
  if (!illness) return ZERO;
  const band = rules.minimumPrices
    .toSorted((a, b) => a.underMonths - b.underMonths)
    .find(({ underMonths }) => lifeExpectancyMonths < underMonths);
  if (!band)
    return terms.acceleratedBenefit === undefined
      ? ZERO
      : new Amount(terms.acceleratedBenefit).plus(new Amount(10).pow(-MINOR_DIGITS[currency]));
  const share = Amount.max(
    0,
    new Amount(band.share).minus(terms.lowRatedInsurer ? rules.lowRatedInsurerDiscount : 0),
  );
  return round(share.times(deathBenefit), { currency, rounding: 'up' });
}

export function checkFloor({ surrenderValue, statutoryMinimum: minimum }: Floor, sellerPrice: string): void {
  const price = new Amount(sellerPrice);
  if (price.lte(surrenderValue)) throw new Refusal({ code: 'beats-surrender', surrenderValue });
  if (price.lt(minimum)) throw new Refusal({ code: 'statutory-minimum', minimum });
}

/** A bid's price structure, which must account for the whole of the investor's price. */
export function priceStructure(
  { feeCap }: Jurisdiction,
  { currency, deathBenefit }: Offering,
  request: BidRequest,
): Omit<Bid, 'placedAt'> {
  const investorPrice = exactAmount(request.investorPrice, currency, 'investorPrice');
  const sellerPrice = exactAmount(request.sellerPrice, currency, 'sellerPrice');
  const fees = Object.fromEntries(
    Object.entries(request.fees).map(([name, fee]) => [name, exactAmount(fee, currency, 'fees')]),
  );
  const margin = providerMargin(investorPrice, sellerPrice, Object.values(fees));
  if (margin.isNegative()) throw new Refusal({ code: 'price-adds-up' });
  const cap =
    feeCap && (feeCap.of === 'benefit' ? new Amount(deathBenefit) : investorPrice).times(feeCap.share);
  if (cap?.lt(sumOf(Object.values(fees)))) {
    throw new Refusal({
      code: 'fee-cap',
      most: formatAmount(round(cap, { currency, rounding: 'down' }), currency),
    });
  }
  return {
    ...formatAmounts({ investorPrice, sellerPrice, providerMargin: margin }, currency),
    fees: formatAmounts(fees, currency),
  };
}

export function nextContactDate(
  { contacts }: Jurisdiction,
  { lifeExpectancyMonths }: Offering,
  last: CalendarDate,
): CalendarDate {
  return addMonths(
    last,
    lifeExpectancyMonths <= contacts.shortLifeMonths ? contacts.everyMonthsIfShort : contacts.everyMonths,
  );
}
