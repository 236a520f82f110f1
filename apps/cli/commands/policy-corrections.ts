import { type Command, Option } from 'commander';
import { REGULAR_MODES } from '#actuarial';
import type { ChangeOf } from '#contracts';
import { amount, wholeNumber } from './action.ts';
import type { ProposalOptions } from './proposal.ts';
import { substandardOf, withSubstandardOptions } from './substandard.ts';

type Fields<Type extends 'alteration' | 'correction'> = Omit<ChangeOf<Type>, 'type'>;

const withTerms = (command: Command): Command =>
  command
    .option('--term <years>', 'years of cover', wholeNumber)
    .option('--paying-years <years>', 'years of premiums', wholeNumber);

export function withAlterationOptions(command: Command): Command {
  return withTerms(command).addOption(new Option('--mode <mode>').choices(REGULAR_MODES));
}

export function alterationOf({ mode, term, payingYears }: Partial<ProposalOptions>): Fields<'alteration'> {
  return { premiumMode: mode, termYears: term, payingYears };
}

export function withCorrectionOptions(command: Command): Command {
  return withSubstandardOptions(withTerms(command))
    .addOption(
      new Option('--standard', 'no substandard terms').conflicts([
        'extraPerThousand',
        'rating',
        'reducedBenefit',
      ]),
    )
    .addOption(new Option('--sex <sex>').choices(['male', 'female']))
    .option('--age <years>', 'age at issue', wholeNumber)
    .option('--born <date>', 'date of birth')
    .option('--name <name>', "the insured's")
    .option('--sum <amount>', 'sum assured at issue', amount)
    .option('--rate-class <name>')
    .option('--no-rate-class', 'the standard class')
    .option('--channel <name>')
    .option('--no-channel', 'no channel')
    .option('--product-version <number>', 'in place of the version that it has', wholeNumber)
    .addOption(
      new Option(
        '--adjust <what>',
        'charge or refund the difference in premiums (the default), or scale the sum',
      ).choices(['premium', 'sum']),
    );
}

export function correctionOf({
  sex,
  born,
  name,
  age,
  sum,
  term,
  standard,
  extraPerThousand,
  rating,
  reducedBenefit,
  ...same
}: Partial<ProposalOptions> & { standard?: boolean }): Fields<'correction'> {
  const insured = (sex ?? born ?? name) === undefined ? undefined : { sex, birthDate: born, name };
  const substandard = standard ? null : substandardOf({ extraPerThousand, rating, reducedBenefit });
  return { ...same, substandard, insured, issueAge: age, sumAssured: sum, termYears: term };
}
