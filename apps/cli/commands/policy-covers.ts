import { addYears } from '#actuarial';
import { ADDITIONS, MAIN_COVER, type PolicyState, type Rider } from '#contracts';
import { type Value, grouped, table } from '../output/layout.ts';
import { money, percent, versioned } from '../output/phrases.ts';
import { describeSubstandard } from './substandard.ts';

function notesOn({
  endedAs,
  endedOn,
  addedOn,
  rateClass,
  substandard,
  hospital,
}: Partial<Rider>): string | undefined {
  const notes = [
    addedOn && `added on ${addedOn}`,
    rateClass,
    ...describeSubstandard(substandard),
    hospital && `${hospital.daysPaid} hospital days paid`,
    endedAs && [endedAs, endedOn].filter(Boolean).join(' on '),
  ];
  return notes.filter(Boolean).join(', ') || undefined;
}

/** Absent for a policy of one cover. */
export function describeCovers(policy: PolicyState): string | undefined {
  const { issueDate, riders = [], renewal } = policy;
  const additions = policy.dividends?.additions;
  if (riders.length === 0 && additions === undefined) return undefined;
  const row = (id: string, cover: Omit<Rider, 'id'>): Record<string, Value> => ({
    cover: id,
    product: versioned(cover.product),
    sumAssured: cover.sumAssured,
    premium: cover.premium,
    until:
      cover.termYears === undefined ? 'life' : addYears(issueDate, (cover.afterYears ?? 0) + cover.termYears),
  });
  const main = row(MAIN_COVER, { ...policy, afterYears: renewal?.afterYears });
  const rows = [
    main,
    ...riders.map((rider) => ({ ...row(rider.id, rider), notes: notesOn(rider) })),
    ...(additions === undefined
      ? []
      : [{ ...main, cover: ADDITIONS, sumAssured: additions, premium: undefined }]),
  ];
  return table(rows, {
    cover: 'text',
    product: 'text',
    sumAssured: 'figure',
    premium: 'figure',
    until: 'text',
    notes: 'text',
  });
}

/** Dividends, and what the claims so far have left on a policy. */
export function benefitFacts({
  currency,
  dividends = {},
  waiver,
  hospital,
  livingNeedsPaid,
  income,
}: PolicyState): Record<string, Value> {
  const { option, accumulated, held } = dividends;
  const earning = accumulated?.rate === undefined ? '' : `, earning ${percent(accumulated.rate)}`;
  const streams = income?.streams
    .filter(({ payments }) => payments > income.paymentsMade)
    .map(
      ({ cover, payment, payments }) =>
        `${money(payment, currency)} a month from ${income.startDate} (${cover}), ${income.paymentsMade} of ${grouped(payments)} paid`,
    );
  return {
    dividendOption: option,
    dividends: accumulated && `${money(accumulated.balance, currency)} on ${accumulated.asOf}${earning}`,
    dividendsHeld: held && money(held, currency),
    waiver: waiver && `from ${waiver.from}${waiver.until ? ` until ${waiver.until}` : ''}`,
    hospitalDays: hospital && `${hospital.daysPaid} paid`,
    livingNeeds: livingNeedsPaid && `${money(livingNeedsPaid, currency)} paid early`,
    income: streams?.join('; '),
  };
}
