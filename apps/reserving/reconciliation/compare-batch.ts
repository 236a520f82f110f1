import { type CalendarDate, type Currency, lastDayOf } from '#actuarial';
import { MAIN_COVER, type NotCompared, type PolicyFigures, type PolicyState } from '#contracts';
import { InputError, type Message, messageOf, storedMessage } from '#errors';
import { type Sql, bulk, mapInSlices } from '#platform';
import type { CatalogueLoader } from '#replicas';
import {
  type Comparison,
  type Held,
  type MonthContext,
  PolicyOnDate,
  type Tolerances,
  type Valuer,
  attempt,
  comparePolicy,
  needOn,
} from '#rules';
import { unpackCovers } from '../runs/packed-covers.ts';
import type { Run } from '../runs/run-record.ts';

const BATCH_POLICIES = 2000;

export interface Omission {
  reason: NotCompared;
  cover?: string;
  product?: string | undefined;
  detail?: Message | undefined;
}

export interface PolicyOutcome {
  policyNumber: string;
  /** Absent for a policy that only the old system has in force. */
  currency?: Currency | undefined;
  comparisons: Comparison[];
  omissions: Omission[];
}

interface Row extends Held {
  policyNumber: string;
  /** Null where the valuation has no such policy. */
  product: string | null;
  currency: Currency;
  covers: string | null;
  exception: string | null;
  exceptionCoded: unknown;
  figures: PolicyFigures | null;
  otherDate: CalendarDate | null;
}

/** The next policies that either the valuation or the old system has. */
function readRows(tx: Sql, { serial, month }: Run, after: string): Promise<Row[]> {
  const date = lastDayOf(month);
  return bulk(tx).$queryRaw`
    SELECT policy_number AS "policyNumber", product, currency, basis_reserve::text AS "basisReserve", cash_value::text AS "cashValue",
           premium_reserve::text AS "premiumReserve", unearned_premium::text AS "unearnedPremium", covers,
           exception, exception_coded AS "exceptionCoded", figures,
           CASE WHEN figures IS NULL THEN (SELECT as_at::text FROM old_figures other WHERE other.policy_number = held.policy_number
                                           ORDER BY abs(as_at - ${date}::text::date) LIMIT 1) END AS "otherDate"
    FROM (SELECT * FROM valuation_results WHERE valuation = ${serial} AND policy_number > ${after} ORDER BY policy_number LIMIT ${BATCH_POLICIES}) held
         FULL JOIN (SELECT policy_number, figures FROM old_figures WHERE as_at = ${date}::text::date AND policy_number > ${after}
                    ORDER BY policy_number LIMIT ${BATCH_POLICIES}) stated USING (policy_number)
    ORDER BY policy_number LIMIT ${BATCH_POLICIES}`;
}

function omissionOf({ product, exception, exceptionCoded, figures, otherDate }: Row): Omission | undefined {
  if (product === null) return { reason: 'not-valued' };
  if (exception !== null)
    return { reason: 'exception', product, detail: storedMessage(exceptionCoded, exception) };
  if (figures) return undefined;
  return otherDate === null
    ? { reason: 'no-figures', product }
    : { reason: 'other-date', product, detail: { code: 'old-figures-as-at', date: otherDate } };
}

export interface Comparing extends Pick<MonthContext, 'onDefect'> {
  run: Run;
  valuer: Valuer;
  loader: CatalogueLoader;
  tolerances: Tolerances;
}

/** Empty once there are no more. */
export async function compareBatch(tx: Sql, comparing: Comparing, after: string): Promise<PolicyOutcome[]> {
  const { run, valuer, loader, tolerances } = comparing;
  const date = lastDayOf(run.month);
  const rows = await readRows(tx, run, after);
  const wanted = rows.filter((row) => !omissionOf(row)).map(({ policyNumber }) => policyNumber);
  const book = await bulk(tx).$queryRaw<{ policyNumber: string; policy: PolicyState }[]>`
    SELECT policy_number AS "policyNumber", policy FROM closed_book(${run.month}, ${run.restatement ?? 0}::int)
    WHERE policy_number = ANY ((SELECT ${wanted}::text[])::text[])`;
  const policies = new Map(book.map(({ policyNumber, policy }) => [policyNumber, policy]));
  const catalogue = await loader.load(book.map(({ policy }) => needOn(policy, date)));

  return mapInSlices(rows, (row): PolicyOutcome => {
    const { policyNumber, figures, covers } = row;
    const [product, currency] = row.product === null ? [] : [row.product, row.currency];
    const leftOut = (omission: Omission): PolicyOutcome => ({
      policyNumber,
      currency,
      comparisons: [],
      omissions: [omission],
    });
    const policy = policies.get(policyNumber);
    if (!policy || !figures) return leftOut(omissionOf(row) ?? { reason: 'exception', product });
    const held = new Map<string, Held>(
      covers === null ? [[MAIN_COVER, row]] : unpackCovers(covers).map((one) => [one.cover, one]),
    );
    const compared = attempt(
      () => comparePolicy(new PolicyOnDate(policy, date, catalogue), held, figures, valuer, tolerances),
      policyNumber,
      comparing,
    );
    if (compared instanceof InputError)
      return leftOut({ reason: 'exception', product, detail: messageOf(compared) });
    const { comparisons, coversLeftOut } = compared;
    if (comparisons.length === 0) return leftOut({ reason: 'no-figures', product });
    return { policyNumber, currency, comparisons, omissions: coversLeftOut };
  });
}
