import { type FiledCell, type FiledTable, cellInWords } from '#actuarial';
import type { Message } from '#errors';
import { refusal } from '../files/refusal.ts';
import type { Term } from '../values/terms.ts';
import type { Figure } from './figures.ts';

type Holds = FiledTable['holds'];

const MOST_YEARS = 150;

/** What back offices write for a term that has no end. */
const FOR_LIFE = [99, 999];

/** Undefined for life, or for as long as the cover. */
function yearsOf(term: Term | undefined, issueAge: number, where: Message): number | undefined {
  const { count, unit = 'years' } = term ?? {};
  if (count === undefined || (unit === 'years' && FOR_LIFE.includes(count))) return undefined;
  const years = unit === 'age' ? count - issueAge : unit === 'months' ? count / 12 : count;
  if (Number.isInteger(years) && years >= 1 && years <= MOST_YEARS) return years;
  throw refusal(where, { code: 'filed-term-impossible', years, issueAge });
}

function cellsOf({ facts, where }: Figure, holds: Holds): FiledCell[] {
  const { sex, rateClass, issueAges, term, paying, duration } = facts;
  const mode = paying?.unit === 'single' ? 'single' : facts.premiumMode;
  if (!sex) throw refusal(where, { code: 'filed-lacks.sex' });
  if (!issueAges) throw refusal(where, { code: 'filed-lacks.age' });
  if (holds === 'premium-rates' && !mode) throw refusal(where, { code: 'filed-lacks.mode' });
  if ((holds === 'cash-values') !== (duration !== undefined))
    throw refusal(where, {
      code: duration === undefined ? 'filed-lacks.duration' : 'filed-rate-has-duration',
    });
  if (Math.max(...issueAges, duration ?? 0) > MOST_YEARS)
    throw refusal(where, { code: 'filed-key-too-high', limit: MOST_YEARS });
  return issueAges.map((issueAge) => {
    const termYears = yearsOf(term, issueAge, where);
    const payingYears = mode === 'single' ? undefined : yearsOf(paying, issueAge, where);
    if (termYears !== undefined && payingYears !== undefined && payingYears > termYears)
      throw refusal(where, { code: 'premiums-outlast-cover', payingYears, termYears });
    return {
      sex: sex === 'both' ? undefined : sex,
      rateClass,
      termYears,
      payingYears: payingYears === termYears ? undefined : payingYears,
      premiumMode: holds === 'cash-values' && mode !== 'single' ? undefined : mode,
      issueAge,
    };
  });
}

const inOrder = (a: string, b: string): number => a.localeCompare(b, 'en', { numeric: true });

/** The figures as rows, in an order that does not depend on the file's. No cell may have two different figures. */
export function assemble(figures: Figure[], holds: Holds, per: number): FiledTable {
  const rows = new Map<string, { cell: FiledCell; line: (Figure | undefined)[] }>();
  for (const figure of figures)
    for (const cell of cellsOf(figure, holds)) {
      const { duration } = figure.facts;
      const key = Object.values({ ...cell, issueAge: holds === 'cash-values' ? cell.issueAge : 0 }).join();
      const row = rows.get(key) ?? { cell, line: [] };
      rows.set(key, row);
      const first = (row.line[duration ?? cell.issueAge] ??= figure);
      if (first.value !== figure.value)
        throw refusal(figure.where, {
          code: 'filed-cell-repeated',
          cell: cellInWords(cell, duration),
          other: first.where,
        });
    }
  const lines = [...rows]
    .sort(([a], [b]) => inOrder(a, b))
    .map(([, { cell, line }]) => ({ cell, values: Array.from(line, (figure) => figure?.value ?? null) }));
  if (holds === 'cash-values')
    return { holds, per, rows: lines.map(({ cell, values }) => ({ ...cell, byDuration: values })) };
  return {
    holds,
    per,
    rows: lines.map(({ cell: { issueAge, ...key }, values }) => {
      const startAge = values.findIndex((value) => value !== null);
      return { ...key, startAge, byAge: values.slice(startAge) };
    }),
  };
}
