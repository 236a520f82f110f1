import {
  OPTIONAL_TOTALS,
  type ReserveExplanation,
  type StandIn,
  type TotalledAmount,
  type Valuation,
  type ValuationAnalysis,
  type ValuationException,
  standInMessage,
  withTotals,
} from '#contracts';
import { describeResult } from '../output/any-result.ts';
import { account, facts, grouped, heading, sections, table } from '../output/layout.ts';
import { money, percent, versioned, warnings } from '../output/phrases.ts';

export type Report = Valuation & { firstExceptions: ValuationException[] };

export function valuationProgress({ status, waitingFor, shards }: Valuation): string | undefined {
  if (status === 'waiting')
    return waitingFor === undefined ? 'Checking the control totals' : `Waiting. ${waitingFor}`;
  return status === 'running' ? `Valuing: ${shards.done} of ${shards.total} shards` : undefined;
}

export function standInWarnings(standIns: StandIn[] = []): string {
  return warnings(standIns.map((one) => standInMessage(one, grouped(one.policies))));
}

function unreservedWarning(count = 0): string {
  return warnings(count > 0 ? [{ code: 'guarantees-unreserved', count: grouped(count) }] : []);
}

/** A column that is all zeros is left out. */
function totalsTable(
  { byProduct, byCurrency }: Pick<Valuation, 'byProduct' | 'byCurrency'>,
  names: readonly ('policies' | 'riders' | TotalledAmount | (typeof OPTIONAL_TOTALS)[number])[],
): string {
  const rows = withTotals(byProduct, byCurrency);
  const shown = names.filter(
    (name) => name === 'premiumReserve' || rows.some((row) => Number(row[name] ?? 0) !== 0),
  );
  return table<'product' | 'currency'>(rows, {
    product: 'text',
    currency: 'text',
    ...Object.fromEntries(shown.map((name) => [name, 'figure'])),
  });
}

export function describeValuation(valuation: Report): string {
  const { status, byCurrency, exceptions, whatIf, comparison, journal } = valuation;
  const { month, restatement, supersededBy, openingExceptions } = valuation;
  const split = byCurrency.filter(({ separateAccount }) => Number(separateAccount) !== 0);
  const reserves = ['premiumReserve', 'unearnedPremium', 'contingencyReserve'] as const;
  const besides = ['riders', ...OPTIONAL_TOTALS] as const;
  return sections(
    facts({
      valuation: valuation.id,
      month,
      restatement: restatement && `${restatement.number}: ${restatement.reason}`,
      basis: versioned(valuation.basis),
      ...whatIf,
      status:
        valuationProgress(valuation) ??
        [status, valuation.approvedBy && `by ${valuation.approvedBy}`, valuation.failure]
          .filter(Boolean)
          .join(' '),
      valued: `${grouped(valuation.valued)} of ${grouped(valuation.controlTotals.inForce)} policies in force`,
    }),
    byCurrency.length > 0 && totalsTable(valuation, ['policies', 'sumAssured', 'cashValue', ...reserves]),
    byCurrency.some((total) => besides.some((name) => total[name] !== undefined)) &&
      totalsTable(valuation, besides),
    split.length > 0 &&
      table(split, {
        currency: 'text',
        separateAccount: 'figure',
        generalAccount: 'figure',
        deathGuaranteeReserve: 'figure',
        livingGuaranteeReserve: 'figure',
      }),
    valuation.adequacy &&
      `AG39 top-ups:\n${table(valuation.adequacy, { capitalRun: 'text', bookedBy: 'text', currency: 'text', amount: 'figure' })}`,
    comparison &&
      byCurrency.length > 0 &&
      `Against valuation ${comparison.base}:\n${totalsTable(comparison, reserves)}`,
    journal &&
      `Journal:\n${table(journal, { product: 'text', debit: 'text', credit: 'text', currency: 'text', amount: 'figure' })}`,
    exceptions > 0 && `Not valued, and in no total: ${grouped(exceptions)}. The export lists them all.`,
    openingExceptions !== undefined &&
      warnings([{ code: 'valuation-has-opening-exceptions', count: openingExceptions }]),
    valuation.firstExceptions.length > 0 &&
      table(valuation.firstExceptions, { policyNumber: 'text', reason: 'text' }),
    unreservedWarning(valuation.unreservedGuarantees),
    standInWarnings(valuation.standIns),
    supersededBy !== undefined &&
      valuation.failure === undefined &&
      warnings([{ code: 'close-superseded', month, restatement: supersededBy }]),
  );
}

export function describeMovement({ byCurrency }: ValuationAnalysis): string {
  const parts = byCurrency.map(
    ({
      currency,
      movement: { unexplained, closing, ...items },
      unexplainedByExceptions,
      surrenderGain,
      strain,
    }) => {
      const shown = Object.entries(items).filter(
        ([name, figure]) => Number(figure) !== 0 || name === 'opening',
      );
      return sections(
        account({ ...Object.fromEntries(shown), unexplained }, [`closing (${currency})`, closing]),
        account({ unexplainedByExceptions, surrenderGain, strain }),
      );
    },
  );
  return sections(...parts) || 'None.';
}

export function describeExperience({ experience }: ValuationAnalysis): string {
  const rows = experience.map((row) => ({
    ...row,
    expectedDeaths: row.expectedDeaths.toFixed(4),
    expectedLapses: row.expectedLapses.toFixed(4),
  }));
  return table(rows, {
    product: 'text',
    policyYear: 'figure',
    exposed: 'figure',
    deaths: 'figure',
    expectedDeaths: 'figure',
    lapses: 'figure',
    expectedLapses: 'figure',
  });
}

type CoverWorking = NonNullable<ReserveExplanation['covers']>[number];

function methodFacts(
  { method, rule, interest, table: mortality }: Pick<CoverWorking, 'method' | 'rule' | 'interest' | 'table'>,
  { basis }: ReserveExplanation['versions'],
): Record<string, string | undefined> {
  return {
    method: `${method}, by rule ${rule} of ${String(versioned(basis))}`,
    interest:
      typeof interest === 'number'
        ? percent(interest)
        : interest.map(({ fromYear, rate }) => `${percent(rate)} from year ${fromYear}`).join(', '),
    table: versioned(mortality),
  };
}

/** With several covers, their sums come first, and then the working of each. */
export function describeExplanation({
  policyNumber,
  date,
  currency,
  sumAssured,
  method,
  rule,
  interest,
  versions,
  matchesStored,
  hasUnreservedGuarantee,
  covers,
  ...workings
}: ReserveExplanation): string {
  const cover = (own: Pick<CoverWorking, 'product' | 'sumAssured'>): string =>
    `${String(versioned(own.product))}, ${money(own.sumAssured, currency)}`;
  return sections(
    facts({
      policy: `${policyNumber} v${versions.policy} on ${date}, ${cover({ product: versions.product, sumAssured })}`,
      ...(!covers && methodFacts({ method, rule, interest, table: versions.table }, versions)),
    }),
    describeResult(covers ? { amounts: workings.amounts } : workings),
    ...(covers ?? []).flatMap((own) => [
      `${heading(own.id)}\n${facts({ cover: cover(own), ...methodFacts(own, versions) })}`,
      describeResult({ amounts: own.amounts, factors: own.factors }),
    ]),
    standInWarnings(
      versions.market?.flatMap(({ wantedDate, ...used }) =>
        wantedDate === undefined ? [] : [{ ...used, wantedDate, policies: 1 }],
      ),
    ),
    hasUnreservedGuarantee && unreservedWarning(1),
    !matchesStored && 'This differs from the reserve that the run stored.',
  );
}
