import type { Command } from 'commander';
import { stringify } from 'yaml';
import type { LifeValuationRates, PublishedBasis, ValuationRates } from '#contracts';
import { route } from '../api/api.ts';
import { about, readDocument } from '../documents.ts';
import { facts, sections, table } from '../output/layout.ts';
import { percent } from '../output/phrases.ts';
import { calls, wholeNumber } from './action.ts';
import { defineShow } from './catalogue.ts';
import { defineStandardRates } from './standard-rates.ts';

const guarantee = (upToYears: number | undefined): string =>
  upToYears === undefined ? 'longer' : `up to ${upToYears}`;

function describeLifeRates({ year, since, referenceRate, rates }: LifeValuationRates): string {
  return sections(
    facts({
      lifeInsuranceOf: String(year),
      referenceRate: referenceRate === undefined ? 'none: the rates are declared' : percent(referenceRate),
      carriedOverFrom: String(since),
    }),
    table(
      rates.map(({ upToYears, computed, valuation, nonforfeiture }) => ({
        guaranteeYears: guarantee(upToYears),
        computed: computed === undefined ? undefined : percent(computed),
        valuation: percent(valuation),
        nonforfeiture: percent(nonforfeiture),
      })),
      { guaranteeYears: 'text', computed: 'figure', valuation: 'figure', nonforfeiture: 'figure' },
    ),
  );
}

function describeRates({ average12, average36, immediate, rates, life }: ValuationRates): string {
  return sections(
    facts({
      average12: percent(average12),
      average36: percent(average36),
      immediateAnnuities: percent(immediate),
    }),
    table(
      rates.map(({ upToYears, guaranteesLaterPremiums, A, B, C }) => ({
        guaranteeYears: guarantee(upToYears),
        laterPremiums: guaranteesLaterPremiums ? 'guaranteed' : 'not guaranteed',
        ...{ A: percent(A), B: percent(B), C: percent(C) },
      })),
      { guaranteeYears: 'text', laterPremiums: 'text', A: 'figure', B: 'figure', C: 'figure' },
    ),
    life && describeLifeRates(life),
  );
}

export function define(noun: Command): void {
  calls(
    noun
      .command('publish')
      .description('publish a basis as its next version, if it has changed')
      .argument('<file>', 'YAML or JSON'),
    async ({ api, args: [file] }) => {
      const draft = { ...(await readDocument(file)), minCataloguePosition: await api.cataloguePosition() };
      return about(file, () => api.post<PublishedBasis>('valuation-bases', draft));
    },
    ({ id, version, content }) => `Basis ${id} is at version ${version}: ${content.name}`,
  );
  calls(
    noun.command('list').description('list the latest version of each'),
    ({ api }) => api.all<PublishedBasis>('valuation-bases'),
    (bases) =>
      table(
        bases.map(({ content, ...basis }) => ({
          ...basis,
          name: content.name,
          runAtClose: content.runAtClose ? 'yes' : 'no',
        })),
        { id: 'text', version: 'figure', name: 'text', runAtClose: 'text', publishedBy: 'text' },
      ),
  );
  calls<ValuationRates | LifeValuationRates, { year: number; life?: boolean; basis?: string }>(
    noun
      .command('rates')
      .description("work out a year's US valuation rates from imported bond yields")
      .argument('<series>')
      .requiredOption('--year <year>', 'of issue', wholeNumber)
      .option('--life', 'only those of life insurance, which are known a year sooner')
      .option('--basis <id>', "use this basis's factors and declared rates for life insurance"),
    async ({ api, args: [series], options: { life, ...options } }) =>
      api.get(life ? route`valuation-rates/${series}/life` : route`valuation-rates/${series}`, {
        ...options,
        minCataloguePosition: await api.cataloguePosition(),
      }),
    (shown) => ('since' in shown ? describeLifeRates(shown) : describeRates(shown)),
  );
  defineStandardRates(noun);
  defineShow(
    noun,
    'valuation-bases',
    ({ version, content }: PublishedBasis) => `# version ${version}\n${stringify(content).trimEnd()}`,
  );
}
