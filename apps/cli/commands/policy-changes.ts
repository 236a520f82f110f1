import { Argument, type Command, Option } from 'commander';
import { type Change, type ChangeOutcome, type Transaction, dividendOption, inWords } from '#contracts';
import { ApiError } from '../api/api-error.ts';
import { type Api, route } from '../api/api.ts';
import { facts, grouped, sections, table } from '../output/layout.ts';
import { money } from '../output/phrases.ts';
import { amount, calls, shares, wholeNumber } from './action.ts';
import {
  alterationOf,
  correctionOf,
  withAlterationOptions,
  withCorrectionOptions,
} from './policy-corrections.ts';
import { type CoverOptions, coverOf, withContractOptions, withCoverOptions } from './proposal.ts';

interface ChangeOptions extends Record<string, unknown> {
  date?: string;
  preview?: boolean;
  confirm?: boolean;
}

type Outcome = ChangeOutcome & { applied: boolean };

/** One cover's part of an amount has a name like `benefit:main`. */
function amountName(name: string): string {
  const [kind = '', cover] = name.split(':');
  return inWords(kind).toLowerCase() + (cover === undefined ? '' : ` of ${cover}`);
}

function noteOn({ reverses, redoes, amounts = {} }: Transaction): string {
  if (reverses !== undefined) return `undoes version ${reverses}`;
  const figures = Object.entries(amounts).map(([name, figure]) => `${amountName(name)} ${grouped(figure)}`);
  return [redoes !== undefined && `redoes version ${redoes}`, ...figures].filter(Boolean).join(', ');
}

export function stepRow({
  effectiveDate,
  transaction,
}: ChangeOutcome['steps'][number]): Record<'effectiveDate' | 'transaction' | 'detail', string> {
  return { effectiveDate, transaction: transaction.type, detail: noteOn(transaction) };
}

function describe(outcome: Outcome): string {
  const { policyNumber, version, status, currency, pending, applied, dropped } = outcome;
  if (pending)
    return `Policy ${policyNumber}: the ${pending.type} waits for ${pending.effectiveDate}, as pending change ${pending.id}.`;
  const owed = (figure: string): string | undefined =>
    Number(figure) === 0 ? undefined : money(figure, currency);
  return sections(
    table(outcome.steps.map(stepRow), { effectiveDate: 'text', transaction: 'text', detail: 'text' }),
    dropped.length > 0 &&
      `No longer applies:\n${table(dropped, { version: 'figure', type: 'text', reason: 'text' })}`,
    facts({ refund: owed(outcome.refund), toRecover: owed(outcome.toRecover) }),
    applied
      ? `Policy ${policyNumber} is ${status}, at version ${version}.`
      : `Preview: nothing was changed. The status would be ${status}.${outcome.needsConfirming ? ' Add --confirm to go ahead.' : ''}`,
  );
}

/** A change that undoes others is shown first, and made only with --confirm. */
async function submit(
  api: Api,
  policy: string,
  change: object,
  { date, preview, confirm }: ChangeOptions,
): Promise<Outcome> {
  const request = { change, effectiveDate: date, minCataloguePosition: await api.cataloguePosition() };
  const post = async (expectedVersion?: number): Promise<Outcome> => ({
    ...(await api.post<ChangeOutcome>(route`policies/${policy}/transactions`, {
      ...request,
      expectedVersion,
    })),
    applied: true,
  });
  if (!preview) {
    try {
      return await post();
    } catch (error) {
      if (!(error instanceof ApiError && error.rule === 'preview-first')) throw error;
    }
  }
  const shown = await api.post<ChangeOutcome>(route`policies/${policy}/previews`, request);
  if (confirm && !preview) return post(shown.version);
  if (!preview) process.exitCode = 1;
  return { ...shown, applied: false };
}

/** An option such as `--no-owner` clears its field. */
const cleared = (own: object): object =>
  Object.fromEntries(Object.entries(own).map(([name, value]) => [name, value === false ? null : value]));

export function defineChanges(noun: Command): void {
  /** The command's own options are the change's fields, unless `fieldsOf` renames them. */
  const verb = (
    name: string,
    type: Change['type'],
    summary: string,
    options = (command: Command): Command => command,
    fieldsOf: (own: object, argument: string) => object = (own) => own,
  ): void => {
    const command = options(
      noun.command(name).description(summary).argument('<policy>').helpGroup('Transactions:'),
    );
    if (type !== 'reversal' && type !== 'correction')
      command.option('--date <date>', 'effective date; by default today');
    command
      .option('--preview', 'show what would happen, and change nothing')
      .option('--confirm', 'go ahead even if it undoes later transactions');
    calls<Outcome, ChangeOptions>(
      command,
      ({ api, args: [policy, argument], options: { date, preview, confirm, ...own } }) =>
        submit(api, policy, { type, ...fieldsOf(own, argument) }, { date, preview, confirm }),
      describe,
    );
  };
  const withAmount = (command: Command): Command =>
    command.requiredOption('--amount <amount>', "in the policy's currency", amount);
  const withCommute = (command: Command): Command =>
    command.option('--commute', 'pay family income as one sum, and not monthly');

  verb('pay', 'premium', 'receive a premium', (command) =>
    withAmount(command).option('--reference <text>', 'tells apart payments of one amount on one day'),
  );
  verb('refund', 'refund', 'pay back what is held in suspense');
  verb('reinstate', 'reinstatement', 'reinstate a lapsed policy against its arrears', withAmount);
  verb('borrow', 'loan', 'make a policy loan', withAmount);
  verb('repay', 'repayment', 'repay a loan', (command) =>
    command.option('--amount <amount>', 'by default the whole debt', amount),
  );
  verb('reduce', 'reduction', 'reduce the sum assured', (command) =>
    command
      .requiredOption('--sum-assured <amount>', 'the sum that stays in force', amount)
      .option('--rider <id>', 'by default the main cover'),
  );
  verb(
    'add-rider',
    'rider-addition',
    'add a rider, and receive its cost up to the next due date',
    (command) => withCoverOptions(command).option('--id <id>', "by default its product's"),
    (own) => ({ ...coverOf(own as CoverOptions), id: (own as { id?: string }).id }),
  );
  verb(
    'drop-rider',
    'rider-removal',
    'end a rider, and pay its value',
    (command) => command.argument('<rider>', 'its id, from "hoken policy show"'),
    (_, rider) => ({ rider }),
  );
  verb('withdraw', 'withdrawal', "take part of an annuity's account", withAmount);
  verb('switch', 'switch', 'spread an account over funds afresh', (command) =>
    command.requiredOption('--allocation <shares>', 'like equity=0.6,bond=0.4', shares),
  );
  verb('paid-up', 'paid-up', 'stop premiums and reduce the sum');
  verb('extend-term', 'extended-term', 'stop premiums and shorten the cover');
  verb('convert', 'conversion', 'start again on another product', withContractOptions, (own) =>
    coverOf(own as CoverOptions),
  );
  verb(
    'change-parties',
    'parties',
    'change the owner or beneficiary',
    (command) =>
      command
        .option('--owner <name>')
        .option('--no-owner', 'clear the owner')
        .option('--beneficiary <name>')
        .option('--no-beneficiary', 'clear the beneficiary'),
    cleared,
  );
  verb(
    'alter',
    'alteration',
    'change the premium mode, the premium term or the term of cover',
    withAlterationOptions,
    alterationOf,
  );
  verb(
    'correct',
    'correction',
    'correct the age, sex or other issue data, from the start',
    withCorrectionOptions,
    (own) => correctionOf(cleared(own)),
  );
  verb(
    'cancel',
    'cancellation',
    'cancel from the start; --date is the day that it was asked for',
    (command) =>
      command
        .addOption(
          new Option('--reason <reason>')
            .choices(['cooling-off', 'issued-in-error', 'non-disclosure'])
            .makeOptionMandatory(),
        )
        .addOption(
          new Option('--cash <outcome>', 'void if the first premium never came').choices(['stands', 'void']),
        )
        .option('--premiums-before <amount>', 'what a migrated policy had paid before it came here', amount),
  );
  verb('pay-refund', 'owed-refund', 'pay a refund that is due', (command) =>
    command.option('--amount <amount>', 'by default all of it', amount),
  );
  verb('recover', 'owed-recovery', 'receive an amount that was to be recovered', (command) =>
    command
      .option('--amount <amount>', 'by default all of it', amount)
      .option('--write-off', 'give it up instead'),
  );
  verb('claim-death', 'death', 'pay a death claim; --date is the day of death', (command) =>
    withCommute(command).option('--excluded', 'not covered, so the reserve is refunded'),
  );
  verb('claim-disability', 'severe-disability', 'pay the death benefit for severe disability', withCommute);
  verb('claim-living-needs', 'living-needs', 'pay the death benefit early, on terminal illness', (command) =>
    command.option('--amount <amount>', 'of the death benefit; by default as much as can be', amount),
  );
  verb(
    'claim-hospital',
    'hospital',
    'pay for a stay or surgery; --date is the last day of the stay',
    (command) =>
      command
        .option('--admitted <date>', 'its first day; not for outpatient surgery alone')
        .option('--cause <code>', 'which related stays share')
        .option('--surgeries <count>', 'during the stay', wholeNumber)
        .option('--outpatient-surgeries <count>', 'outside a stay', wholeNumber),
    ({ admitted, ...same }: { admitted?: string }) => ({ ...same, admittedOn: admitted }),
  );
  verb('waive', 'waiver', 'waive the premiums to come; --date is the day of the disability');
  verb('end-waiver', 'waiver-end', 'have the owner pay the premiums again');
  verb('commute', 'commutation', 'pay what is left of a family income as one sum');
  verb(
    'dividend-option',
    'dividend-option',
    'choose what becomes of the dividends to come',
    (command) => command.addArgument(new Argument('<option>').choices(dividendOption.options)),
    (_, option) => ({ option }),
  );
  verb('withdraw-dividends', 'dividend-withdrawal', 'pay out accumulated dividends', (command) =>
    command.option('--amount <amount>', 'by default all, with their interest', amount),
  );
  verb('annuitise', 'annuitisation', 'start the annuity early, from the cash value');
  verb('surrender', 'surrender', 'surrender without a binding quote');
  verb('reverse', 'reversal', 'undo a transaction, and redo what followed it', (command) =>
    command
      .requiredOption('--version <number>', 'from "hoken policy history"', wholeNumber)
      .addOption(
        new Option('--cash <outcome>', 'whether its money really moved').choices(['stands', 'void']),
      ),
  );
}
