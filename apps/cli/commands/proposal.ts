import { type Command, Option } from 'commander';
import { PREMIUM_MODES, type PremiumMode, type Substandard } from '#actuarial';
import type { Proposal, Sex } from '#contracts';
import { amount, wholeNumber } from './action.ts';
import { substandardOf, withSubstandardOptions } from './substandard.ts';

export interface CoverOptions
  extends Substandard, Pick<Proposal, 'rateClass' | 'channel' | 'renewalGuarantee'> {
  product: string;
  productVersion?: number;
  sum: string;
  term?: number;
  payingYears?: number;
  mode?: PremiumMode;
}

export function withCoverOptions(command: Command): Command {
  const withCover = command
    .requiredOption('--product <id>')
    .option('--product-version <number>', 'by default the latest on sale', wholeNumber)
    .requiredOption('--sum <amount>', "sum assured, or an annuity's single premium", amount)
    .option('--term <years>', 'years of cover; not for whole life', wholeNumber)
    .option('--paying-years <years>', 'by default as long as the cover', wholeNumber)
    .option('--rate-class <name>')
    .option('--channel <name>')
    .option('--renewal-guarantee', 'add the rider that caps the premium at renewal')
    .addOption(new Option('--mode <mode>', "by default the product's first").choices(PREMIUM_MODES));
  return withSubstandardOptions(withCover);
}

export function coverOf({
  product,
  productVersion,
  sum,
  term,
  payingYears,
  mode,
  rateClass,
  channel,
  renewalGuarantee,
  ...others
}: CoverOptions): Omit<Proposal, 'insured'> {
  return {
    product,
    productVersion,
    sumAssured: sum,
    termYears: term,
    payingYears,
    premiumMode: mode,
    rateClass,
    channel,
    renewalGuarantee,
    substandard: substandardOf(others),
  };
}

export interface ProposalOptions extends CoverOptions {
  sex: Sex;
  age?: number;
  born?: string;
  name?: string;
  date?: string;
}

export function withProposalOptions(command: Command): Command {
  return withCoverOptions(command)
    .addOption(new Option('--sex <sex>').choices(['male', 'female']).makeOptionMandatory())
    .option('--age <years>', 'age at issue', wholeNumber)
    .option('--born <date>', 'date of birth, in place of --age')
    .option('--date <date>', 'issue date; by default today');
}

export function proposalOf(options: ProposalOptions): Proposal {
  const { sex, name, born: birthDate } = options;
  return {
    ...coverOf(options),
    issueDate: options.date,
    insured: { name, sex, birthDate },
    issueAge: options.age,
  };
}
