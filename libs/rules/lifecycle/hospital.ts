import { Amount, type CalendarDate, daysBetween, later, round, sumOf } from '#actuarial';
import type { ChangeOf, HospitalRecord, PolicyState } from '#contracts';
import { InputError, Refusal } from '#errors';
import { coversChanged } from '../model/cover-records.ts';
import type { RatedProduct } from '../model/cover.ts';
import type { Decision } from '../model/decision.ts';
import { insuranceTerms } from '../model/declarations.ts';
import { withoutZeros } from '../model/worth.ts';
import type { PolicyOnDate } from '../policy/policy-on-date.ts';

/** The usual Japanese terms, for a product that states none. */
const USUAL = {
  daysPerStay: 60,
  daysPerLife: 1095,
  sameStayDays: 180,
  surgeryInHospital: 20,
  surgeryOutside: 5,
};

type Claim = ChangeOf<'hospital'>;

/** Absent for cover that pays no daily benefit. */
export function hospitalTerms(product: RatedProduct): typeof USUAL | undefined {
  const { claimCosts, hospital } = insuranceTerms(product);
  return claimCosts && { ...USUAL, ...hospital };
}

type Stay = NonNullable<HospitalRecord['stays']>[number];

const causeOf = ({ cause = '' }: Pick<Stay, 'cause'>): string => cause.normalize('NFKC').toUpperCase();

/** A claim from the day after another's last is for the rest of that stay, whatever cause it gives. */
const goesOn = (stay: Stay, from: CalendarDate): boolean => daysBetween(stay.lastDay, from) === 1;

/** A claim's days, counting its first and its last: those that are paid, and those that each limit leaves out. */
type Days = Record<'paid' | 'overStay' | 'overLife', number>;

const NO_DAYS: Days = { paid: 0, overStay: 0, overLife: 0 };

/** What becomes of a stay's days, and the record with them. */
function afterStay(
  record: HospitalRecord,
  terms: typeof USUAL,
  { admittedOn: from, cause }: Claim & { admittedOn: CalendarDate },
  lastDay: CalendarDate,
): { days: Days; hospital: HospitalRecord } {
  const { daysPaid, stays = [] } = record;
  const overlapped = stays.find((stay) => from <= stay.lastDay);
  if (overlapped) throw new Refusal({ code: 'days-claimed-once', lastDay: overlapped.lastDay });
  const unbroken = stays.find((stay) => goesOn(stay, from));
  const open = stays.filter((stay) => daysBetween(stay.lastDay, from) <= terms.sameStayDays);
  const continued = unbroken ?? open.find((stay) => causeOf(stay) === causeOf({ cause }));
  const before = continued?.days ?? 0;
  const claimed = daysBetween(from, lastDay) + 1;
  const withinStay = Math.max(0, Math.min(claimed, terms.daysPerStay - before));
  const days = Math.max(0, Math.min(withinStay, terms.daysPerLife - daysPaid));
  const stay = { ...(unbroken ?? { cause, admittedOn: from }), lastDay, days: before + days };
  return {
    days: { paid: days, overStay: claimed - withinStay, overLife: withinStay - days },
    hospital: {
      ...record,
      daysPaid: daysPaid + days,
      stays: [...open.filter((one) => one !== continued), stay],
    },
  };
}

/** Each medical cover notes the day, since no stay that began during the lapse is paid. */
export function hospitalCoverResumed({ record, covers, date }: PolicyOnDate): Partial<PolicyState> {
  return coversChanged(
    record,
    covers
      .filter(({ alone }) => hospitalTerms(alone.product))
      .map(({ id, alone }) => [
        id,
        { hospital: { daysPaid: 0, ...alone.record.hospital, reinstatedOn: date } },
      ]),
  );
}

function checkClaim({ admittedOn, surgeries, outpatientSurgeries }: Claim, lastDay: CalendarDate): void {
  if (admittedOn === undefined && (surgeries || !outpatientSurgeries))
    throw new InputError({ code: 'admission-needed' }, 'admittedOn');
  if (admittedOn !== undefined && admittedOn > lastDay)
    throw new InputError({ code: 'admitted-after-last-day', admittedOn, lastDay }, 'admittedOn');
}

/** The claim is dated on the stay's last day. Every medical cover that had begun by the admission pays, within its own limits. */
export function claimHospital(policy: PolicyOnDate, claim: Claim): Decision {
  const { record, date } = policy;
  checkClaim(claim, date);
  const { endedOn = date } = record;
  if (endedOn < date) throw new Refusal({ code: 'medical-cover.ended', endedOn });
  const { admittedOn, surgeries = 0, outpatientSurgeries = 0 } = claim;
  const stays = policy.covers.flatMap(({ alone }) => alone.record.hospital?.stays ?? []);
  const firstDay =
    admittedOn === undefined
      ? date
      : (stays.find((stay) => goesOn(stay, admittedOn))?.admittedOn ?? admittedOn);
  const paid = policy.coversInTerm.flatMap(({ id, alone }) => {
    const terms = hospitalTerms(alone.product);
    const begunOn = record.riders?.find((rider) => rider.id === id)?.addedOn ?? record.issueDate;
    const before = alone.record.hospital;
    if (!terms || firstDay < later(begunOn, before?.reinstatedOn ?? begunOn)) return [];
    const { days, hospital } =
      admittedOn === undefined
        ? { days: NO_DAYS, hospital: before }
        : afterStay(before ?? { daysPaid: 0 }, terms, { ...claim, admittedOn }, date);
    const times = (multiple: number): Amount =>
      round(new Amount(alone.record.sumAssured).times(multiple), alone.denomination);
    const surgery = times(surgeries * terms.surgeryInHospital + outpatientSurgeries * terms.surgeryOutside);
    return {
      id,
      hospital,
      stay: times(days.paid),
      surgery,
      overStay: times(days.overStay),
      overLife: times(days.overLife),
    };
  });
  if (paid.length === 0) throw new Refusal({ code: 'medical-cover', date: firstDay });
  const [hospitalBenefit, surgeryBenefit] = [
    sumOf(paid.map(({ stay }) => stay)),
    sumOf(paid.map(({ surgery }) => surgery)),
  ];
  const payout = hospitalBenefit.plus(surgeryBenefit);
  const unpaid = {
    unpaidOverStayLimit: sumOf(paid.map(({ overStay }) => overStay)),
    unpaidOverLifetimeLimit: sumOf(paid.map(({ overLife }) => overLife)),
  };
  const byCover =
    paid.length > 1
      ? paid.map(({ id, stay, surgery }) => [`benefit:${id}`, stay.plus(surgery)] as const)
      : [];
  return {
    type: 'hospital-claimed',
    change: coversChanged(
      record,
      paid.map(({ id, hospital }) => [id, { hospital }]),
    ),
    amounts: {
      ...Object.fromEntries(byCover),
      ...withoutZeros({ hospitalBenefit, surgeryBenefit, ...unpaid }),
      payout,
    },
    movements: [['hospital-benefits', 'cash', payout]],
  };
}
