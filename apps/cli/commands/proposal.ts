import { type Command, Option } from 'commander';
import { PREMIUM_MODES, type PremiumMode } from '#actuarial';
import type { Proposal, Sex } from '#contracts';
import { amount, wholeNumber } from './action.ts';

export interface ProposalOptions {
  product: string;
  productVersion?: number;
  sex: Sex;
  age?: number;
  born?: string;
  name?: string;
  sum: string;
  term?: number;
  payingYears?: number;
  mode: PremiumMode;
  date?: string;
}

export function withProposalOptions(command: Command): Command {
  return command
    .requiredOption('--product <id>')
    .option('--product-version <number>', 'by default the latest on sale', wholeNumber)
    .addOption(new Option('--sex <sex>').choices(['male', 'female']).makeOptionMandatory())
    .option('--age <years>', 'age at issue', wholeNumber)
    .option('--born <date>', 'date of birth, in place of --age')
    .requiredOption('--sum <amount>', 'sum assured', amount)
    .option('--term <years>', 'years of cover; not for whole life', wholeNumber)
    .option('--paying-years <years>', 'by default as long as the cover', wholeNumber)
    .addOption(
      new Option('--mode <mode>', 'how often premiums are paid').choices(PREMIUM_MODES).default('annual'),
    )
    .option('--date <date>', 'issue date; by default today');
}

export function proposalOf(options: ProposalOptions): Proposal {
  const { product, productVersion, sex, name, payingYears } = options;
  return {
    product,
    productVersion,
    issueDate: options.date,
    insured: { name, sex, birthDate: options.born },
    issueAge: options.age,
    sumAssured: options.sum,
    termYears: options.term,
    payingYears,
    premiumMode: options.mode,
  };
}
