import { Amount, type CalendarDate, daysBetween, round, sumOf } from '#actuarial';
import type { ChangeOf, HospitalRecord } from '#contracts';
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

/** The days that a stay is paid for, counting its first and its last, and the record with them. */
function afterStay(
  { daysPaid, stays = [] }: HospitalRecord,
  terms: typeof USUAL,
  { admittedOn, cause }: Claim & { admittedOn: CalendarDate },
  lastDay: CalendarDate,
): { days: number; hospital: HospitalRecord } {
  const overlapped = stays.find((stay) => admittedOn <= stay.lastDay);
  if (overlapped) throw new Refusal({ code: 'days-claimed-once', lastDay: overlapped.lastDay });
  const open = stays.filter((stay) => daysBetween(stay.lastDay, admittedOn) <= terms.sameStayDays);
  const continued = open.find((stay) => stay.cause === cause);
  const before = continued?.days ?? 0;
  const days = Math.max(
    0,
    Math.min(daysBetween(admittedOn, lastDay) + 1, terms.daysPerStay - before, terms.daysPerLife - daysPaid),
  );
  const others = open.filter((stay) => stay !== continued);
  return {
    days,
    hospital: { daysPaid: daysPaid + days, stays: [...others, { cause, lastDay, days: before + days }] },
  };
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
  const paid = policy.coversInTerm.flatMap(({ id, alone }) => {
    const terms = hospitalTerms(alone.product);
    const begunOn = record.riders?.find((rider) => rider.id === id)?.addedOn ?? record.issueDate;
    if (!terms || (admittedOn ?? date) < begunOn) return [];
    const before = alone.record.hospital;
    const { days, hospital } =
      admittedOn === undefined
        ? { days: 0, hospital: before }
        : afterStay(before ?? { daysPaid: 0 }, terms, { ...claim, admittedOn }, date);
    const times = (multiple: number): Amount =>
      round(new Amount(alone.record.sumAssured).times(multiple), alone.denomination);
    const surgery = times(surgeries * terms.surgeryInHospital + outpatientSurgeries * terms.surgeryOutside);
    return { id, hospital, stay: times(days), surgery };
  });
  if (paid.length === 0) throw new Refusal({ code: 'medical-cover', date: admittedOn ?? date });
  const [hospitalBenefit, surgeryBenefit] = [
    sumOf(paid.map(({ stay }) => stay)),
    sumOf(paid.map(({ surgery }) => surgery)),
  ];
  const payout = hospitalBenefit.plus(surgeryBenefit);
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
    amounts: { ...Object.fromEntries(byCover), ...withoutZeros({ hospitalBenefit, surgeryBenefit }), payout },
    movements: [['hospital-benefits', 'cash', payout]],
  };
}
