import {
  MOVEMENT_ITEMS,
  type MortalityBySex,
  OPTIONAL_COUNTS,
  OPTIONAL_TOTALS,
  TOTALLED_AMOUNTS,
  type Valuation,
  type ValuationBasis,
  type ValuationException,
  inWords,
  withTotals,
} from '#contracts';
import { type Language, sentence } from '#errors';
import type { Sheet } from '#intake';
import { inBatches, sheetOf } from '#platform';
import type { RateChange } from '#rules';
import type { Tx } from '../infrastructure/tx.ts';
import { type Run, analysisOfRun, valuationOf } from '../runs/run-record.ts';
import { readExceptions } from './stored-results.ts';

const NUMBERS = <Name extends string>(names: readonly Name[]): Record<Name, 'number'> =>
  Object.fromEntries(names.map((name) => [name, 'number'])) as Record<Name, 'number'>;

/** A sheet for people, with headers in words. */
function titled(sheet: Sheet): Sheet {
  return {
    ...sheet,
    columns: sheet.columns.map((column) => ({ ...column, header: inWords(column.header) })),
  };
}

function mortalityInWords({
  table,
  version,
  makeham,
  multiplier,
  improvement,
  selection,
}: MortalityBySex['male']): string {
  const source = table
    ? `${table} v${String(version)}`
    : makeham
      ? `Makeham ${Object.values(makeham).join(', ')}`
      : 'Inline rates';
  return [
    source,
    multiplier !== undefined && `× ${multiplier}`,
    selection && 'with selection factors',
    improvement && 'with improvement',
    improvement?.baseYear && `from ${improvement.baseYear}`,
  ]
    .filter(Boolean)
    .join(' ');
}

const bothInWords = (tables: MortalityBySex | undefined): string | undefined =>
  tables && [tables.male, tables.female].map(mortalityInWords).join('; ');

const pairsInWords = (figures: Record<string, number>): string =>
  Object.entries(figures)
    .map((pair) => pair.join(' '))
    .join(', ');

const mixesInWords = (funds: Record<string, Record<string, number>> = {}): string =>
  Object.entries(funds)
    .map(([fund, mix]) => `${fund}: ${pairsInWords(mix)}`)
    .join('; ');

function assumptions({ rules }: ValuationBasis): Sheet {
  const rows = rules.map(
    (
      {
        issuedFrom,
        issuedTo,
        products,
        method,
        zillmer,
        interest,
        valuationRate: fromSeries,
        mortality,
        guaranteeMortality,
        ...rule
      },
      index,
    ) => ({
      rule: index + 1,
      issuedFrom,
      issuedTo,
      products: products?.join(', ') ?? 'All',
      method: [
        method,
        zillmer && `Zillmer ${zillmer.perSum} over ${zillmer.years ?? 'all premium'} years`,
        rule.paidUpMaintenance && 'paid-up maintenance',
        method === 'crvm' && (rule.reserveTiming ?? 'mean'),
        rule.renewalGuarantee && `renewal guarantee ${rule.renewalGuarantee}`,
        rule.minimumGuarantee && 'minimum guarantees',
      ]
        .filter(Boolean)
        .join(', '),
      interest: Array.isArray(interest)
        ? interest.map(({ fromYear, rate }) => `${rate} from year ${fromYear}`).join(', ')
        : (interest ??
          (rule.standardRate && `Standard rate, ${rule.standardRate}`) ??
          (rule.lifeRate
            ? `From ${rule.lifeRate.series}, life insurance`
            : `From ${String(fromSeries?.series)}, plan type ${String(fromSeries?.planType)}`)),
      deathTiming: rule.deathTiming,
      male: mortalityInWords(mortality.male),
      female: mortalityInWords(mortality.female),
      withDeathGuarantee: bothInWords(guaranteeMortality),
      annuitants: bothInWords(rule.annuitantMortality),
      medicalCover: bothInWords(rule.medicalMortality),
      volatilities: rule.minimumGuarantee && pairsInWords(rule.minimumGuarantee.volatilities),
      fundMixes: rule.minimumGuarantee && mixesInWords(rule.minimumGuarantee.funds),
    }),
  );
  const columns = {
    rule: 'number',
    issuedFrom: 'date',
    issuedTo: 'date',
    products: 'text',
    method: 'text',
    interest: 'text',
    deathTiming: 'text',
    male: 'text',
    female: 'text',
    withDeathGuarantee: 'text',
  } as const;
  const used = (['annuitants', 'medicalCover', 'volatilities', 'fundMixes'] as const).filter((name) =>
    rows.some((row) => row[name]),
  );
  return sheetOf('Assumptions', { ...columns, ...Object.fromEntries(used.map((name) => [name, 'text'])) }, [
    rows,
  ]);
}

/** A computed rate rests on the yields that the run knew, which the basis does not show. */
function standardRates(changes: RateChange[], language: Language): Sheet {
  const columns = { contracts: 'text', issuedFrom: 'date', rate: 'number', source: 'text' } as const;
  return sheetOf('Standard rates', columns, [
    changes.map(({ contracts, appliesFrom, rate, declared, unknown }) => ({
      contracts,
      issuedFrom: appliesFrom,
      rate,
      source: unknown ? sentence(unknown, language) : declared === undefined ? 'computed' : 'declared',
    })),
  ]);
}

function particulars(valuation: Valuation, { name, contingency }: ValuationBasis, language: Language): Sheet {
  const {
    id,
    month,
    status,
    basis,
    whatIf,
    controlTotals,
    valued,
    exceptions,
    requestedBy,
    approvedBy,
    approvedAt,
    previous,
    restatement,
    supersededBy,
    unreservedGuarantees: count,
  } = valuation;
  const facts = {
    ...{
      valuation: id,
      month,
      status,
      basis: `${name} (${String(basis?.id)} v${String(basis?.version)})`,
      ...whatIf,
    },
    ...{
      contingencyPerSumAtRisk: contingency.perSumAtRisk,
      contingencyPerReserve: contingency.perReserve,
      cataloguePosition: valuation.cataloguePosition,
    },
    ...{ policiesInForce: controlTotals.inForce, valued, exceptions, checksum: controlTotals.checksum },
    ...(valuation.openingExceptions && { openingExceptions: valuation.openingExceptions }),
    ...(count && {
      unreservedGuarantees: count,
      warning: sentence({ code: 'guarantees-unreserved', count }, language),
    }),
    ...(restatement && { restatement: restatement.number, restatedBecause: restatement.reason }),
    ...(supersededBy && { supersededByRestatement: supersededBy }),
    ...(valuation.adequacy && {
      adequacyFromCapitalRuns: valuation.adequacy
        .map((one) => `${one.capitalRun} (${one.bookedBy})`)
        .join(', '),
    }),
    ...{ openingFrom: previous, requestedBy, approvedBy, approvedAt },
  };
  return sheetOf('Run', { item: 'text', value: 'text' }, [
    Object.entries(facts).map(([item, value]) => ({ item: inWords(item), value })),
  ]);
}

export function reportSheets(
  client: Tx,
  run: Run,
  basis: ValuationBasis,
  rates: RateChange[],
  language: Language,
): Sheet[] {
  const valuation = valuationOf(run, language);
  const { byProduct = [], byCurrency = [], experience = [] } = analysisOfRun(run) ?? {};
  const movements = withTotals(byProduct, byCurrency).map(({ movement, ...row }) => ({
    ...row,
    ...movement,
  }));
  const exceptions = inBatches<ValuationException>((last) =>
    readExceptions(client, run.serial, last?.policyNumber, 5000, language),
  );
  const group = { product: 'text', currency: 'text' } as const;
  const optional = [...OPTIONAL_COUNTS, ...OPTIONAL_TOTALS].filter((name) =>
    valuation.byCurrency.some((row) => row[name]),
  );
  const totals = (name: string, of: Pick<Valuation, 'byProduct' | 'byCurrency'>): Sheet =>
    sheetOf(name, { ...group, ...NUMBERS(['policies', ...TOTALLED_AMOUNTS, ...optional]) }, [
      withTotals(of.byProduct, of.byCurrency),
    ]);
  const rounded = experience.map((row) =>
    Object.fromEntries(
      Object.entries(row).map(([name, cell]) => [
        name,
        typeof cell === 'number' ? Number(cell.toFixed(4)) : cell,
      ]),
    ),
  );
  const ofExceptions = movements.some((row) => row.unexplainedByExceptions)
    ? ['unexplainedByExceptions']
    : [];
  const items = MOVEMENT_ITEMS.flatMap((item) =>
    item === 'unexplained' && movements.some((row) => row.adequacyReserve)
      ? ['adequacyReserve', item]
      : [item],
  );
  const standIns = {
    kind: 'text',
    series: 'text',
    wantedDate: 'date',
    date: 'date',
    policies: 'number',
  } as const;
  const analysis = [
    sheetOf('Movement', { ...group, ...NUMBERS([...items, 'surrenderGain', 'strain', ...ofExceptions]) }, [
      movements,
    ]),
    sheetOf(
      'Experience',
      {
        product: 'text',
        ...NUMBERS(['policyYear', 'exposed', 'deaths', 'expectedDeaths', 'lapses', 'expectedLapses']),
      },
      [rounded],
    ),
  ];
  return [
    totals('Summary', valuation),
    ...(valuation.comparison ? [totals('Change from the base run', valuation.comparison)] : analysis),
    sheetOf('Exceptions', { policyNumber: 'text', policyVersion: 'number', reason: 'text' }, exceptions),
    ...(valuation.standIns ? [sheetOf('Figures of earlier days', standIns, [valuation.standIns])] : []),
    { ...assumptions(basis), ...(valuation.whatIf && { name: 'Assumptions before the what-if' }) },
    ...(rates.length > 0 ? [standardRates(rates, language)] : []),
    particulars(valuation, basis, language),
  ].map(titled);
}
