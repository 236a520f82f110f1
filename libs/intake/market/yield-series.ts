import type { Message } from '#errors';
import { type Place, excerpt, quoteAll, refusal } from '../files/refusal.ts';
import { keyOf, narrow } from '../values/text.ts';
import { tenorMonthsOf } from './tenors.ts';

/** What a file says of one series of rates. */
export interface Series {
  name: string;
  months?: number | undefined;
  /** Series of one curve share this. */
  curve: string;
  /** `other` is no yield to a term: a forward rate, a discount rate, a policy rate, a model's parameter. */
  kind: 'nominal' | 'real' | 'other';
  /** Each gives percentages without saying so. */
  publisher?: 'ecb' | 'boe' | 'fed' | undefined;
  isContinuous?: boolean | undefined;
}

type Traits = Omit<Series, 'name'>;

const OTHER: Traits = { curve: 'other', kind: 'other' };

/** The first that fits. */
const CURVE_WORDS: [words: RegExp, curve: string, kind: Series['kind']][] = [
  [/\bforward (rate|curve)|\(forward\)|^forwards?$|\bfwds?\b|フォワード/i, 'forward', 'other'],
  [/implied inflation|inflation (spot|curve|zero)|break-?even|ブレーク・?イーブン/i, 'inflation', 'other'],
  [/discount basis|bank discount|\(discount\)|fed(eral)? funds|\bbank rate|^spreads?$/i, 'other', 'other'],
  [/\((spread|change|前日比)\)/i, 'other', 'other'],
  [
    /\breal\b(?! (estate|time))|inflation[- ](indexed|linked)|index-linked|\bTIPS\b|実質|物価連動/i,
    'real',
    'real',
  ],
  [/\bpar\b/i, 'par', 'nominal'],
  [/\bspot\b|zero[- ]coupon/i, 'spot', 'nominal'],
];

/** The curve that some words name. A title such as "Nominal and real yields" names none. */
function curveIn(text: string): Traits | undefined {
  if (/\b(nominal|spot) (and|&) (real|forward)|\bexclud/i.test(text)) return undefined;
  const [, curve, kind] = CURVE_WORDS.find(([words]) => words.test(narrow(text))) ?? [];
  return curve && kind ? { curve, kind } : undefined;
}

/** YC.B.U2.EUR.4F.G_N_A.SV_C_YM.SR_10Y6M. G_N_A is the issuers rated AAA, and G_N_C all of them. */
function ecbSeries(text: string): Traits | undefined {
  const issuers = /\bG_N_([AC])\b/.exec(text)?.[1];
  const publisher = issuers || /\bYC\./.test(text) ? 'ecb' : undefined;
  const [, type, years = 0, months = 0] = /\b(SR|PY|IF)_(?=\d)(?:(\d+)Y)?(?:(\d+)M)?\b/.exec(text) ?? [];
  if (!type) return publisher && { ...OTHER, publisher };
  const name = { SR: 'spot', PY: 'par' }[type] ?? 'forward';
  return {
    months: 12 * Number(years) + Number(months),
    curve: issuers ? `${issuers === 'A' ? 'aaa' : 'all'}-${name}` : name,
    kind: type === 'IF' ? 'other' : 'nominal',
    publisher,
    isContinuous: true,
  };
}

/** IUDMNPY: daily; short, medium or long; nominal, real or inflation; par, zero coupon or forward. */
function bankOfEnglandSeries(text: string): Traits | undefined {
  const [, period, term = '', basis, type = ''] =
    /\bIU(D|[MQA]A?)([SML])([NRI])(PY|ZC|IF)\b/.exec(text) ?? [];
  if (!period) return /\bIU[DMQA][A-Z\d]{4,5}$/.test(text) ? { ...OTHER, publisher: 'boe' } : undefined;
  const name = { PY: 'par', ZC: 'spot' }[type] ?? 'forward';
  const prefix = basis === 'N' ? '' : basis === 'R' ? 'real-' : 'inflation-';
  return {
    months: { S: 60, M: 120 }[term] ?? 240,
    curve: prefix + name + (period === 'D' ? '' : `-${period.toLowerCase()}`),
    kind: type === 'IF' || basis === 'I' ? 'other' : basis === 'R' ? 'real' : 'nominal',
    publisher: 'boe',
    isContinuous: type !== 'PY',
  };
}

/** H.15's RIFLGFCY10_N.B, and RIFLGFCY10_XII_N.B for inflation-indexed bonds. RIFS begins each money-market rate. */
function federalReserveSeries(text: string): Traits | undefined {
  const [, code = '', period] = /\b(RI[FM][A-Z\d_]+)_N\.([A-Z]+)\b/.exec(text) ?? [];
  if (!period) return undefined;
  const [, unit, count, indexed] = /^RIFLGFC([MY])(\d\d)(_XII)?$/.exec(code) ?? [];
  if (code.startsWith('RIFS')) return { ...OTHER, publisher: 'fed' };
  const kind = code.endsWith('_XII') || indexed ? 'real' : 'nominal';
  return {
    months: count ? Number(count) * (unit === 'Y' ? 12 : 1) : undefined,
    curve: kind + (period === 'B' ? '' : `-${period.toLowerCase()}`),
    kind,
    publisher: 'fed',
  };
}

/** "Spot rate, 10-year 6-month maturity", or "10 year Nominal Par Yield". */
function describedMonths(text: string): number | undefined {
  const [, years = 0, months = 0] =
    /(?<![\d.,]|year )\b(?=\d)(?:(\d+)[- ]year +)?(?:(\d+)[- ]month +)?(?:(?:constant |residual )?maturity|nominal|real)\b(?!.*minus)/i.exec(
      text.slice(0, 400),
    ) ?? [];
  return 12 * Number(years) + Number(months) || undefined;
}

/** `labels` are the series' own, its name first. `titles` are the whole sheet's. */
export function describeSeries(labels: string[], titles: string[]): Series {
  const [name = ''] = labels;
  const text = labels.join(' ').trim();
  const coded = ecbSeries(text) ?? bankOfEnglandSeries(text) ?? federalReserveSeries(text);
  if (coded) return { name, ...coded };
  const indexed = /^[DW]?FII\d/i.test(name) ? 'real' : '';
  const { curve = 'nominal', kind = 'nominal' } =
    [indexed, ...labels, ...titles].map(curveIn).find(Boolean) ?? {};
  // The title of each sheet in the Bank's workbooks.
  const isBank = titles.some((title) => /^UK .*(spot|forward) curve|^\d\. .*(spot|fwds?)\b/i.test(title));
  return {
    name,
    months: tenorMonthsOf(name) ?? labels.map(describedMonths).find(Boolean),
    curve,
    kind,
    ...(isBank && { publisher: 'boe', isContinuous: true }),
  };
}

const namesOf = (series: Series[]): ReturnType<typeof quoteAll> => quoteAll(series.map(({ name }) => name));
const curvesOf = (series: Series[]): string[] => [...new Set(series.map(({ curve }) => curve))];

function named<One extends Series>(where: Place, all: One[], wanted: string): One[] {
  const key = keyOf(wanted);
  const found = [
    all.filter(({ curve }) => keyOf(curve) === key),
    all.filter(({ name }) => keyOf(name) === key),
    all.filter(({ name }) => keyOf(name).includes(key)),
  ].find((some) => some.length > 0);
  if (found) return found;
  throw refusal(where, {
    code: 'yield-series-not-found',
    series: excerpt(wanted),
    curves: quoteAll(curvesOf(all)),
    names: namesOf(all),
  });
}

/** The series of one curve, shortest first: those that are asked for, or else nominal yields, or else real ones. */
export function chooseCurve<One extends Series>(
  where: Place,
  all: One[],
  { series: wanted, tenorMonths }: { series?: string | undefined; tenorMonths?: number | undefined },
): (One & { months: number })[] {
  const candidates = wanted === undefined ? all : named(where, all, wanted);
  const withTerms = candidates.flatMap((one) => {
    const months = one.months ?? (candidates.length === 1 ? tenorMonths : undefined);
    return months === undefined ? [] : [{ ...one, months }];
  });
  if (wanted === undefined) {
    const others = withTerms.length > 0 ? withTerms : candidates;
    if (others.length > 0 && others.every(({ kind }) => kind === 'other'))
      throw refusal(where, { code: 'yield-series-not-yields', names: namesOf(others) });
  }
  const taken = (['nominal', 'real', 'other'] as const)
    .map((kind) => withTerms.filter((one) => one.kind === kind))
    .find((some) => some.length > 0);
  if (!taken) throw refusal(where, noTerm(candidates, tenorMonths));

  const curves = curvesOf(taken);
  if (curves.length > 1) throw refusal(where, { code: 'yield-curves-several', curves: quoteAll(curves) });
  if (tenorMonths !== undefined && taken.some(({ months }) => months !== tenorMonths))
    throw refusal(where, { code: 'tenor-option-conflicts' });
  taken.sort((a, b) => a.months - b.months);
  const doubled = taken.find(({ months }, at) => months === taken[at - 1]?.months);
  if (doubled) throw refusal(where, { code: 'tenor-repeated', header: excerpt(doubled.name) });
  return taken;
}

function noTerm(candidates: Series[], tenorMonths: number | undefined): Message {
  const headers = namesOf(candidates);
  if (candidates.length === 0) return { code: 'yields-not-found' };
  if (candidates.length === 1) return { code: 'tenor-not-found', headers };
  return { code: tenorMonths ? 'tenor-not-found.which-series' : 'tenor-not-found.several', headers };
}
