import { type Command, Option } from 'commander';
import { PREMIUM_MODES, type PremiumMode, type Substandard } from '#actuarial';
import { type Proposal, type RiderProposal, type Sex, dividendOption } from '#contracts';
import { amount, wholeNumber } from './action.ts';
import { riderOption } from './rider-option.ts';
import { substandardOf, withSubstandardOptions } from './substandard.ts';

export interface CoverOptions
  extends Substandard, Pick<Proposal, 'rateClass' | 'channel' | 'renewalGuarantee' | 'dividendOption'> {
  product: string;
  productVersion?: number;
  sum: string;
  term?: number;
  payingYears?: number;
  mode?: PremiumMode;
  rider?: RiderProposal[];
}

/** What a main cover and a rider both have. */
export function withCoverOptions(command: Command): Command {
  const withCover = command
    .requiredOption('--product <id>')
    .option('--product-version <number>', 'by default the latest on sale', wholeNumber)
    .requiredOption(
      '--sum <amount>',
      "sum assured, monthly income, daily benefit, or an annuity's premium",
      amount,
    )
    .option('--term <years>', 'years of cover; not for whole life', wholeNumber)
    .option('--paying-years <years>', 'by default as long as the cover', wholeNumber)
    .option('--rate-class <name>')
    .option('--renewal-guarantee', 'add the rider that caps the premium at renewal');
  return withSubstandardOptions(withCover);
}

export function withContractOptions(command: Command): Command {
  return withCoverOptions(command)
    .option('--channel <name>')
    .addOption(new Option('--mode <mode>', "by default the product's first").choices(PREMIUM_MODES))
    .option(
      '--rider <terms>',
      'like product=term-rider,sum=10000000,term=10; also id, paying-years, rate-class, version, rating and extra. Repeat it for each rider',
      riderOption,
    )
    .addOption(
      new Option('--dividend-option <option>', "by default the product's").choices(dividendOption.options),
    );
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
  rider,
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
    riders: rider,
    dividendOption: others.dividendOption,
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
  return withContractOptions(command)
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
