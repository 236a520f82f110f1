import { type CalendarDate, addYears, completedYears } from '#actuarial';
import {
  ADDITIONS,
  MAIN_COVER,
  MOST_RIDERS,
  type PolicyState,
  type Rider,
  isInForce,
  riders as ridersSchema,
  sameJson,
  validate,
} from '#contracts';
import { InputError, messageOf } from '#errors';
import { riderRecord } from '../model/cover-records.ts';
import { insuranceTerms } from '../model/declarations.ts';
import type { ExtractField, ExtractRow, RiderRow, Supplied } from '../model/extract-row.ts';
import { merged } from '../model/merged.ts';
import { PolicyOnDate } from '../policy/policy-on-date.ts';
import { requireCarried } from '../policy/proposed-policy.ts';
import { type CoverContext, coverFromRow } from './extract-cover.ts';
import type { Extracted } from './known-fields.ts';

const { shape } = ridersSchema.element;
const ENDINGS = shape.endedAs.unwrap().options;

export interface ReadRider {
  rider: Rider;
  supplied: Supplied;
  /** Absent where this file does not list it. */
  source?: RiderRow | undefined;
  /** It was in force, and has been ended because the file's list leaves it out. */
  isOmitted?: boolean;
}

/** A fault in one rider of a policy, which says where the file has that rider. */
export class RiderFault extends InputError {
  constructor(
    id: string,
    readonly fault: InputError,
    readonly source: RiderRow | undefined,
  ) {
    super({ code: 'rider-at-fault', id, reason: messageOf(fault) });
  }
}

export function ofRider<Result>(id: string, source: RiderRow | undefined, work: () => Result): Result {
  try {
    return work();
  } catch (error) {
    throw error instanceof InputError ? new RiderFault(id, error, source) : error;
  }
}

interface Pairing {
  id: string;
  source?: RiderRow | undefined;
  before?: Rider | undefined;
}

/** So that ids do not hang on the order of a file's rows. */
const sortKey = ({ id = '', row }: RiderRow): string =>
  [
    id,
    row.product,
    row.issueDate,
    row.termYears,
    row.termToAge,
    row.sumAssured.padStart(24),
    row.status,
  ].join(' ');

/** Each rider of the file with the one on record that it is, the likeliest first. Those on record keep their order. */
function paired(listed: RiderRow[], { issueDate }: PolicyState, onRecord: Rider[]): Pairing[] {
  const pairs: Pairing[] = onRecord.map((before) => ({ id: before.id, before }));
  const isSameStart = ({ row }: RiderRow, { addedOn = issueDate }: Rider): boolean =>
    (row.issueDate ?? addedOn) === addedOn;
  const isSameProduct = ({ id, row }: RiderRow, { product }: Rider): boolean =>
    id === undefined && row.product === product.id;
  const isAsEnded = ({ row: { status = 'in-force' } }: RiderRow, { endedAs }: Rider): boolean =>
    isInForce(status) === (endedAs === undefined);
  const isSameSum = ({ row }: RiderRow, { sumAssured }: Rider): boolean =>
    Number(row.sumAssured) === Number(sumAssured);
  const likenesses: ((source: RiderRow, before: Rider) => boolean)[][] = [
    [({ id }, before) => id === before.id],
    [isSameProduct, isSameStart, isAsEnded, isSameSum],
    [isSameProduct, isSameStart, isSameSum],
    [isSameProduct, isSameStart, isAsEnded],
    [isSameProduct, isSameStart],
    [isSameProduct, isAsEnded],
    // A file that has begun to number its riders.
    [({ row }, { id, product }) => row.product === product.id && id.startsWith(product.id), isSameStart],
  ];
  let left = listed.toSorted((a, b) => (sortKey(a) < sortKey(b) ? -1 : 1));
  for (const [index, source] of left.entries()) {
    const other = left[index - 1];
    const isRepeat =
      other &&
      source.id === other.id &&
      (source.id !== undefined ||
        (source.row.product === other.row.product && sameJson(source.row, other.row)));
    if (isRepeat)
      throw new RiderFault(
        source.id ?? source.row.product,
        new InputError({ code: 'rider-repeated' }),
        source,
      );
  }
  for (const tests of onRecord.length > 0 ? likenesses : [])
    left = left.filter((source) => {
      const pair = pairs.find(
        ({ before, source: taken }) => before && !taken && tests.every((test) => test(source, before)),
      );
      if (pair) pair.source = source;
      return !pair;
    });
  const taken = new Set([MAIN_COVER, ADDITIONS, ...[...pairs, ...left].map(({ id }) => id)]);
  for (const source of left) {
    const { product } = source.row;
    let id = source.id ?? product;
    for (let number = 2; source.id === undefined && taken.has(id); number++)
      id = `${product.slice(0, 60)}-${number}`;
    taken.add(id);
    pairs.push({ id, source });
  }
  return pairs;
}

/** When its cover began, and the anniversary that began its present term. */
function datesOf(
  { issueDate }: PolicyState,
  { source, before }: Pairing,
  asAt: CalendarDate,
): { begunOn: CalendarDate; termStart: CalendarDate; isRenewed: boolean } {
  const wasBegunOn = before?.addedOn ?? issueDate;
  const wasTermStart = addYears(issueDate, before?.afterYears ?? 0);
  let begunOn = source?.gives('issueDate') ? (source.row.issueDate ?? issueDate) : wasBegunOn;
  if (begunOn < issueDate || begunOn > asAt)
    throw new InputError({ code: 'rider-start-misplaced', begunOn, issueDate, asAt }, 'issueDate');
  const hadRenewed = wasTermStart > wasBegunOn;
  let renewedOn = source?.gives('renewedOn') ? source.row.renewedOn : hadRenewed ? wasTermStart : undefined;
  // Many systems show a renewal only as a new date of issue.
  const wasTermEnd = before?.termYears && addYears(issueDate, (before.afterYears ?? 0) + before.termYears);
  if (begunOn === wasTermEnd || (hadRenewed && begunOn === wasTermStart))
    [begunOn, renewedOn] = [wasBegunOn, source?.row.renewedOn ?? begunOn];
  if (renewedOn !== undefined && renewedOn < begunOn)
    throw new InputError({ code: 'not-an-anniversary', renewedOn, asAt }, 'renewedOn');
  const isRenewed = renewedOn !== undefined && renewedOn > begunOn;
  return {
    begunOn,
    termStart: isRenewed && renewedOn ? renewedOn : addYears(issueDate, completedYears(issueDate, begunOn)),
    isRenewed,
  };
}

function checkSameLife(policy: PolicyState, row: Partial<ExtractRow>, starts: CalendarDate[]): void {
  const { insured, issueDate, issueAge } = policy;
  const withoutSpaces = (name?: string): string | undefined => name?.replace(/\s/g, '');
  const particulars: [ExtractField, string | undefined, string | undefined][] = [
    ['sex', row.sex, insured.sex],
    ['birthDate', row.birthDate, insured.birthDate],
    ['insuredName', withoutSpaces(row.insuredName), withoutSpaces(insured.name)],
  ];
  for (const [field, value, main] of particulars)
    if (value !== undefined && main !== undefined && value !== main)
      throw new InputError({ code: 'rider-other-life', value, main }, field);
  const ages = starts.map((date) => issueAge + completedYears(issueDate, date));
  if (row.issueAge !== undefined && !ages.includes(row.issueAge))
    throw new InputError(
      { code: 'rider-other-age', value: row.issueAge, age: Math.max(...ages) },
      'issueAge',
    );
}

/** The status and the day with which it ended by itself. Otherwise it shares the policy's. */
function ownEnding(policy: PolicyState, { status, endedOn }: Partial<ExtractRow>): Partial<ExtractRow> {
  const isShared = status === policy.status && (endedOn ?? policy.endedOn) === policy.endedOn;
  if (status === undefined || isShared || status === 'in-grace') return isShared ? {} : { endedOn };
  if (status === 'in-force') return { status: isInForce(policy.status) ? status : undefined, endedOn };
  if (ENDINGS.some((ending) => ending === status)) return { status, endedOn };
  throw new InputError({ code: 'rider-status', status, main: policy.status }, 'status');
}

/** The fields that a rider takes from its policy, whatever the file's columns. */
const FROM_POLICY = new Set<ExtractField>([
  'product',
  'sumAssured',
  'issueDate',
  'renewedOn',
  'sex',
  'issueAge',
  'birthDate',
  'premiumMode',
  'channel',
  'rateClass',
]);

function readRider(main: PolicyOnDate, pair: Pairing, context: CoverContext): ReadRider {
  const { record: policy, catalogue } = main;
  const { id, source, before } = pair;
  const { known } = context;
  const given = source?.row ?? { product: before?.product.id ?? '', sumAssured: before?.sumAssured ?? '' };
  const { begunOn, termStart, isRenewed } = datesOf(policy, pair, context.asAt);
  checkSameLife(policy, given, [source?.row.issueDate ?? policy.issueDate, begunOn, termStart]);
  const soldOn = isRenewed ? termStart : begunOn;
  const isSameTerm =
    before?.product.id === given.product && termStart === addYears(policy.issueDate, before.afterYears ?? 0);
  const version = given.productVersion ?? (isSameTerm ? before.product.version : undefined);
  const product = catalogue.productOnSale(
    validate(shape.product.shape.id, given.product, 'product'),
    soldOn,
    version,
  );
  requireCarried(main.product, product);
  const { rateClasses = {}, channels = {} } = insuranceTerms(product);
  const shared = (offered: object, name = ''): string | undefined =>
    Object.hasOwn(offered, name) ? name : undefined;
  const rateClass = (source?.gives('rateClass') ? given.rateClass : before?.rateClass) ?? policy.rateClass;

  const { issueDate, issueAge, premiumMode, insured } = policy;
  const ending = ownEnding(policy, given);
  const row = merged(given, {
    policyNumber: 'rider',
    issueDate,
    issueAge,
    premiumMode,
    sex: insured.sex,
    renewedOn: termStart,
    birthDate: undefined,
    paidToDate: undefined,
    status: ending.status,
    endedOn: ending.endedOn,
    rateClass: rateClass === policy.rateClass ? shared(rateClasses, rateClass) : rateClass,
    channel: shared(channels, policy.channel),
  });
  const earlier = known?.supplied.riders?.[id];
  const { policy: alone, supplied } = coverFromRow(
    row,
    merged(context, {
      soldOn,
      // Its term cannot run out after the policy has ended.
      endsBy: isInForce(policy.status) ? undefined : (policy.endedOn ?? termStart),
      gives: (field: ExtractField) => FROM_POLICY.has(field) || source?.gives(field) === true,
      known: before && earlier && { policy: riderRecord(known.policy, before), supplied: earlier },
    }),
  );
  const afterYears = alone.renewal?.afterYears;
  const { sumAssured, premium, termYears, payingYears, channel, substandard, renewalGuarantee } = alone;
  const endedAs = ENDINGS.find((status) => status === alone.status);
  const rider: Rider = {
    id: validate(shape.id, id, 'riderId'),
    product: alone.product,
    sumAssured,
    premium,
    termYears,
    payingYears,
    rateClass: alone.rateClass,
    channel,
    substandard,
    renewalGuarantee,
    afterYears,
    addedOn: begunOn > issueDate ? begunOn : undefined,
    previousPremium: isRenewed ? premium : undefined,
    endedAs,
    endedOn: endedAs && (alone.endedOn ?? before?.endedOn ?? context.asAt),
  };
  const isPaidUp = source ? given.status === 'paid-up' : known?.policy.status === policy.status;
  if (!endedAs && isInForce(policy.status)) checkCarried(main, rider, isPaidUp);
  return { rider, supplied, source };
}

function checkCarried(main: PolicyOnDate, rider: Rider, isPaidUp: boolean): void {
  const { record, date, catalogue, product, endDate } = main;
  const paying = merged(record, { status: 'in-force', paidToDate: date, extendedTerm: undefined });
  const alone = new PolicyOnDate(riderRecord(paying, rider), date, catalogue);
  if (!product.isForLife && alone.endDate > endDate)
    throw new InputError({ code: 'rider-within-term', id: rider.id, endDate }, 'termYears');
  const hasStopped = record.status === 'paid-up' || record.status === 'extended-term';
  const paysUntil = addYears(
    record.issueDate,
    (rider.afterYears ?? 0) + (rider.payingYears ?? rider.termYears ?? 200),
  );
  if (hasStopped && !isPaidUp && record.premiumMode !== 'single' && paysUntil > date)
    throw new InputError({ code: 'rider-still-pays', status: record.status }, 'status');
}

/** A rider that a list of the policy's riders leaves out has ended. On the same day, it was a mistake. */
function omitted(main: PolicyOnDate, before: Rider, known: Extracted): ReadRider[] {
  const { record, date, catalogue } = main;
  const supplied = known.supplied.riders?.[before.id] ?? { asAt: date, row: {} };
  if (before.endedAs || !isInForce(record.status)) return [{ rider: before, supplied }];
  if (known.supplied.asAt === date) return [];
  const alone = new PolicyOnDate(riderRecord(known.policy, before), date, catalogue);
  const { endDate, cover } = alone;
  const ending =
    endDate > date
      ? ({ status: 'surrendered', endedOn: date } as const)
      : ({ status: cover.maturityBenefit().isZero() ? 'expired' : 'matured', endedOn: endDate } as const);
  return [
    {
      rider: { ...before, endedAs: ending.status, endedOn: ending.endedOn },
      supplied,
      isOmitted: endDate > date,
    },
  ];
}

/** Each is read as a policy of its own, so a later extract treats its fields as it does a main cover's. */
export function readRiders(
  { policy }: Extracted,
  context: CoverContext & { riders?: RiderRow[] | undefined },
): ReadRider[] {
  const { known, asAt, catalogue, riders: listed } = context;
  const main = new PolicyOnDate(policy, asAt, catalogue);
  const riders = paired(listed ?? [], known?.policy ?? policy, known?.policy.riders ?? []).flatMap((pair) => {
    const { id, source, before } = pair;
    const isLeftOut = !source && (listed !== undefined || before?.endedAs !== undefined);
    return ofRider(id, source, () =>
      isLeftOut && before && known ? omitted(main, before, known) : [readRider(main, pair, context)],
    );
  });
  if (riders.length > MOST_RIDERS) throw new InputError({ code: 'most-riders', limit: MOST_RIDERS });
  return riders;
}
