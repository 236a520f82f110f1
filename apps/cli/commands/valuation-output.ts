import {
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
import { account, facts, grouped, sections, table } from '../output/layout.ts';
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

/** A column that is all zeros is left out. */
function totalsTable(
  { byProduct, byCurrency }: Pick<Valuation, 'byProduct' | 'byCurrency'>,
  names: readonly ('policies' | TotalledAmount)[],
): string {
  const rows = withTotals(byProduct, byCurrency);
  const shown = names.filter(
    (name) => name === 'premiumReserve' || rows.some((row) => Number(row[name]) !== 0),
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
    split.length > 0 &&
      table(split, {
        currency: 'text',
        separateAccount: 'figure',
        generalAccount: 'figure',
        deathGuaranteeReserve: 'figure',
        livingGuaranteeReserve: 'figure',
      }),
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
    standInWarnings(valuation.standIns),
    supersededBy !== undefined &&
      valuation.failure === undefined &&
      warnings([{ code: 'close-superseded', month, restatement: supersededBy }]),
  );
}

export function describeMovement({ byCurrency }: ValuationAnalysis): string {
  const parts = byCurrency.map(
    ({ currency, movement: { closing, ...items }, unexplainedByExceptions, surrenderGain, strain }) => {
      const shown = Object.entries(items).filter(
        ([name, figure]) => Number(figure) !== 0 || name === 'opening' || name === 'unexplained',
      );
      return sections(
        account(Object.fromEntries(shown), [`closing (${currency})`, closing]),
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
  ...workings
}: ReserveExplanation): string {
  return sections(
    facts({
      policy: `${policyNumber} v${versions.policy} on ${date}, ${String(versioned(versions.product))}, ${money(sumAssured, currency)}`,
      method: `${method}, by rule ${rule} of ${String(versioned(versions.basis))}`,
      interest:
        typeof interest === 'number'
          ? percent(interest)
          : interest.map(({ fromYear, rate }) => `${percent(rate)} from year ${fromYear}`).join(', '),
      table: versioned(versions.table),
    }),
    describeResult(workings),
    standInWarnings(
      versions.market?.flatMap(({ wantedDate, ...used }) =>
        wantedDate === undefined ? [] : [{ ...used, wantedDate, policies: 1 }],
      ),
    ),
    !matchesStored && 'This differs from the reserve that the run stored.',
  );
}
