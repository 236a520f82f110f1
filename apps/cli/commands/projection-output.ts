import {
  BASE_STRESS,
  type ProjectedGroups,
  type ProjectedPolicy,
  type ProjectionRun,
  inWords,
} from '#contracts';
import { say } from '../language.ts';
import { facts, sections, table } from '../output/layout.ts';
import { versioned, warnings } from '../output/phrases.ts';

const GROUPS_SHOWN = 20;

type Result = ProjectedPolicy['results'][number];

export type ProjectionReport = ProjectionRun & { groups?: ProjectedGroups['items'] };

const VALUATION = { grossPremiumReserve: 'figure', reserveHeld: 'figure', shortfall: 'figure' } as const;

/** A column for each result, and a line for each item that any of them has. */
function presentValues(title: string, columns: [heading: string, result: Result][]): string {
  const figuresOf = ({
    presentValues: { claims, netCashFlow, ...items },
    ...valued
  }: Result): Record<string, string> => ({
    ...items,
    grossPremiumReserve: valued.grossPremiumReserve,
    reserveHeld: valued.reserveHeld,
    shortfall: valued.shortfall,
  });
  const figures = columns.map(([heading, result]) => [heading, figuresOf(result)] as const);
  const names = Object.keys(figures[0]?.[1] ?? {}).filter(
    (name) => name in VALUATION || figures.some(([, own]) => Number(own[name]) !== 0),
  );
  return table(
    names.map((name) => ({
      [title]: inWords(name),
      ...Object.fromEntries(figures.map(([heading, own]) => [heading, own[name]])),
    })),
    { [title]: 'text', ...Object.fromEntries(columns.map(([heading]) => [heading, 'figure'] as const)) },
  );
}

function stressed(results: (Result & { currency?: string })[]): string | false {
  return (
    results.some(({ stress }) => stress !== BASE_STRESS) &&
    table(
      results.map(({ presentValues: { premiums, claims }, ...result }) => ({ ...result, premiums, claims })),
      { currency: 'text', stress: 'text', premiums: 'figure', claims: 'figure', ...VALUATION },
    )
  );
}

function shortfalls({ groups = [], groupBy }: ProjectionReport): string {
  const inBase = groups.filter(({ stress }) => stress === BASE_STRESS);
  const short = inBase.filter(({ shortfall }) => Number(shortfall) > 0);
  if (short.length === 0) return 'The reserve held covers the gross premium reserve in every group.';
  const largest = short
    .sort((a, b) => a.currency.localeCompare(b.currency) || Number(b.shortfall) - Number(a.shortfall))
    .slice(0, GROUPS_SHOWN);
  return (
    `The reserve held falls short in ${short.length} of ${inBase.length} groups${short.length > largest.length ? `, of which these are ${largest.length}` : ''}:\n` +
    table(
      largest.map(({ group, presentValues: _, ...total }) => ({ ...group, ...total })),
      {
        currency: 'text',
        ...Object.fromEntries(groupBy.map((key) => [key, 'text'] as const)),
        covers: 'figure',
        ...VALUATION,
      },
    )
  );
}

export function describeProjection(run: ProjectionReport): string {
  const { id, month, status, failure, shards, policies, totals, curves, supersededBy } = run;
  const head = facts({
    projection: id,
    month,
    valuation: run.valuation,
    basis: versioned(run.basis),
    assumptions: versioned(run.assumptions),
    curves: curves.map(({ series, date }) => `${series} of ${date}`).join(', '),
    status: status === 'running' ? `running, ${shards.done} of ${shards.total} shards done` : status,
    failure,
    policies: totals && policies,
  });
  if (!totals) return head;
  const base = totals.filter(({ stress }) => stress === BASE_STRESS);
  return sections(
    head,
    presentValues(
      'presentValue',
      base.map((total) => [total.currency, total]),
    ),
    stressed(totals),
    shortfalls(run),
    supersededBy !== undefined &&
      warnings([say({ code: 'close-superseded', month, restatement: supersededBy })]),
  );
}

export function describeProjectedPolicy({
  policyNumber,
  currency,
  results,
  covers,
}: ProjectedPolicy): string {
  const columns = [...(covers.length > 1 ? covers : []), { id: 'whole policy', results }];
  return sections(
    facts({ policy: policyNumber, currency }),
    presentValues(
      'presentValue',
      columns.flatMap(({ id, results: [base] }) => (base ? [[id, base]] : [])),
    ),
    stressed(results),
  );
}
