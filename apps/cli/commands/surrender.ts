import { type Command, Option } from 'commander';
import type {
  Alternatives,
  BindingQuote,
  PolicyVersion,
  QuoteQuery,
  Recalculation,
  SurrenderValue,
  Unavailable,
  ValueSchedule,
} from '#contracts';
import { type Api, route } from '../api/api.ts';
import { say } from '../language.ts';
import { account, facts, grouped, sections, table } from '../output/layout.ts';
import { money, percent, versioned, warnings, unitPrice } from '../output/phrases.ts';
import { follow } from '../output/progress.ts';
import { type Invocation, amount, calls } from './action.ts';

interface QuoteOptions {
  date?: string;
  reduceTo?: string;
  rider?: string;
  withdraw?: string;
  bind?: boolean;
}

type Grounds = Pick<SurrenderValue, 'extract' | 'warnings' | 'freshness'>;

const extractOf = ({ extract }: Grounds): string | undefined => extract && `as at ${extract.asAt}`;

function warningsOf(quote: Grounds): string {
  const stale = quote.freshness?.stale ? [{ code: 'quote-may-be-stale' } as const] : [];
  return warnings([...(quote.warnings ?? []), ...stale]);
}

function describeMva({ mva }: SurrenderValue): string | undefined {
  if (!mva) return undefined;
  const moves = mva.ifRatesMove.map(({ by, payout }) => ({
    ifRatesMove: `${by > 0 ? '+' : ''}${percent(by)}`,
    payout,
  }));
  const timeLeft = mva.daysInYear
    ? `${mva.remainingDays} days left, of ${mva.daysInYear} a year`
    : `${mva.remainingMonths} months left`;
  return sections(
    facts({
      index: mva.index,
      tenor: mva.tenorMonths && `${mva.tenorMonths} months`,
      contractRate: `${percent(mva.contractRate)}, set on ${mva.contractRateDate}`,
      currentRate: `${percent(mva.currentRate)}, from the curve of ${mva.currentRateDate}, with a margin of ${percent(mva.margin)}`,
      adjustment: `${percent(mva.adjustmentRate)}${mva.form === 'linear' ? ', linear,' : ''} for ${timeLeft}`,
      limitedTo: mva.limitedTo && `the ${mva.limitedTo}`,
    }),
    table(moves, { ifRatesMove: 'figure', payout: 'figure' }),
  );
}

function describeCovers({ covers }: SurrenderValue): string | undefined {
  const rows = covers?.map(({ id, product, ...figures }) => ({
    cover: id,
    product: versioned(product),
    ...figures,
  }));
  return (
    rows &&
    table(rows, {
      cover: 'text',
      product: 'text',
      sumAssured: 'figure',
      cashValue: 'figure',
      unearnedPremium: 'figure',
    })
  );
}

function describeValue(value: SurrenderValue): string {
  const { policyNumber, date, currency, change, versions, elapsedMonths, freeAmount, minimumValue } = value;
  const prices = versions.market?.flatMap((seen) =>
    seen.kind === 'unit-price' ? [`${seen.series} ${unitPrice(seen)} on ${seen.date}`] : [],
  );
  return sections(
    facts({
      policy: `${policyNumber} v${versions.policy}`,
      date: elapsedMonths === undefined ? date : `${date}, after ${elapsedMonths} policy months`,
      riderDropped: change.type === 'rider-removal' ? change.rider : undefined,
      riderReduced: change.type === 'reduction' ? change.rider : undefined,
      sumReducedTo: change.type === 'reduction' ? grouped(change.sumAssured) : undefined,
      extract: extractOf(value),
      paidTo: value.paidToDate,
      basis: [versioned(versions.product), versioned(versions.table)].filter(Boolean).join(', '),
      prices: prices?.join(', '),
      freeAmount: freeAmount && grouped(freeAmount),
      minimumValue:
        minimumValue && `${grouped(minimumValue.amount)}, growing at ${percent(minimumValue.rate)}`,
    }),
    account(value.components, [`payout (${currency})`, value.payout]),
    describeCovers(value),
    describeMva(value),
    warningsOf(value),
  );
}

function describeQuote({ id, status, expiresAt, paidInVersion, refusal, value }: BindingQuote): string {
  const standing = {
    open: `Quote ${id} binds until ${expiresAt}. To pay it:\n  hoken surrender accept ${id}`,
    expired: `Quote ${id} expired at ${expiresAt}.`,
    accepted: `Quote ${id} is accepted, and waits for the record to pay it.`,
    paid: `Quote ${id} was paid, as version ${String(paidInVersion)} of the policy.`,
    reversed: `Quote ${id} was paid, and that has since been undone.`,
    refused: say({
      code: 'command-quote-refused',
      id,
      reason: String(refusal?.reason),
      rule: String(refusal?.rule),
    }),
  };
  return sections(describeValue(value), standing[status]);
}

function describeAlternatives({
  policyNumber,
  date,
  currency,
  loan,
  paidUp,
  extendedTerm,
  versions,
  ...grounds
}: Alternatives): string {
  const offer = <Offer extends object>(
    choice: Offer | Unavailable,
    text: (choice: Offer) => string,
  ): string => ('unavailable' in choice ? `Not available. ${choice.unavailable}` : text(choice));
  const offers = facts({
    policy: `${policyNumber} v${versions.policy}, on ${date}`,
    extract: extractOf(grounds),
    loan: offer(
      loan,
      ({ available, debt, rate }) =>
        `${money(available, currency)} at ${percent(rate)}, besides ${grouped(debt)} owed`,
    ),
    paidUp: offer(paidUp, ({ sumAssured }) => `${money(sumAssured, currency)} of cover`),
    extendedTerm: offer(
      extendedTerm,
      ({ sumAssured, years, days, endsOn, pureEndowment }) =>
        `${money(sumAssured, currency)} for ${years} years and ${days} days, to ${endsOn}${Number(pureEndowment) > 0 ? `, then ${grouped(pureEndowment)} on survival` : ''}`,
    ),
  });
  return sections(offers, warningsOf(grounds));
}

/** Has the replica wait for whatever was just done to the policy or the catalogue. */
async function freshness(
  api: Api,
  policy: string,
): Promise<Pick<QuoteQuery, 'minVersion' | 'minCataloguePosition'>> {
  const [record, minCataloguePosition] = await Promise.all([
    api.peek<PolicyVersion>(route`policies/${policy}`),
    api.cataloguePosition(),
  ]);
  return { minVersion: record?.version, minCataloguePosition };
}

export function define(noun: Command): void {
  const onPolicy = (name: string, summary: string): Command =>
    noun.command(name).description(summary).argument('<policy>').option('--date <date>', 'by default today');
  const read =
    <Result>(part: string) =>
    async ({ api, args: [policy], options }: Invocation<object>): Promise<Result> =>
      api.get(route`surrender-values/${policy}` + part, { ...options, ...(await freshness(api, policy)) });

  calls<SurrenderValue | BindingQuote, QuoteOptions>(
    onPolicy('quote', 'quote a full or partial surrender')
      .option('--reduce-to <amount>', 'surrender part, leaving this sum assured', amount)
      .option('--rider <id>', 'drop this rider, or with --reduce-to reduce it')
      .option('--withdraw <amount>', "take this much from an annuity's account", amount)
      .addOption(new Option('--bind', "store today's quote, so that it can be accepted").conflicts('date')),
    async ({ api, args, options: { bind, ...options } }) =>
      bind
        ? api.post('surrender-quotes', {
            policyNumber: args[0],
            ...options,
            ...(await freshness(api, args[0])),
          })
        : read<SurrenderValue>('')({ api, args, options }),
    (quote) => ('value' in quote ? describeQuote(quote) : describeValue(quote)),
  );
  calls(
    onPolicy('alternatives', 'quote the loan limit, paid-up sum and extended term'),
    read<Alternatives>('/alternatives'),
    describeAlternatives,
  );
  calls(
    onPolicy('schedule', 'list future surrender values'),
    read<ValueSchedule>('/schedule'),
    ({ years, assumption, ...grounds }) =>
      sections(
        table(years, {
          date: 'text',
          age: 'figure',
          premiumsToPay: 'figure',
          cashValue: 'figure',
          debt: 'figure',
          payout: 'figure',
        }),
        assumption,
        facts({ extract: extractOf(grounds) }),
        warningsOf(grounds),
      ),
  );
  calls<BindingQuote, { wait: boolean }>(
    noun
      .command('accept')
      .description('accept a binding quote, and wait until it is paid or refused')
      .argument('<quote>')
      .option('--no-wait'),
    async ({ api, args: [id], options: { wait } }) => {
      await api.post(route`surrender-quotes/${id}/acceptance`, {
        minCataloguePosition: await api.cataloguePosition(),
      });
      const quote = await follow(
        () => api.get<BindingQuote>(route`surrender-quotes/${id}`),
        ({ status }) => (wait && status === 'accepted' ? 'Waiting for the record to pay' : undefined),
      );
      if (quote.status === 'refused') process.exitCode = 1;
      return quote;
    },
    describeQuote,
  );
  calls(
    noun.command('show').description('show a binding quote, and what became of it').argument('<quote>'),
    ({ api, args: [id] }) => api.get<BindingQuote>(route`surrender-quotes/${id}`),
    describeQuote,
  );
  calls(
    noun
      .command('recalculate')
      .description('work a binding quote out again from the versions that it names')
      .argument('<quote>'),
    async ({ api, args: [id] }) => {
      const result = await api.get<Recalculation>(route`surrender-quotes/${id}/recalculation`);
      if (!result.matches) process.exitCode = 1;
      return result;
    },
    ({ value, matches }) =>
      sections(
        describeValue(value),
        matches ? 'This matches the stored quote.' : 'This differs from the stored quote.',
      ),
  );
}
