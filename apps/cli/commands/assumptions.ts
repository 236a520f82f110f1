import type { Command } from 'commander';
import { Document, isMap, isScalar, stringify, visit } from 'yaml';
import { type ObservedExperience, type PublishedAssumptions, sameJson } from '#contracts';
import type { Api } from '../api/api.ts';
import { about, readDocument } from '../documents.ts';
import { table } from '../output/layout.ts';
import { calls } from './action.ts';
import { defineShow } from './catalogue.ts';

export async function publishAssumptions(api: Api, file: string): Promise<PublishedAssumptions> {
  const draft = { ...(await readDocument(file)), minCataloguePosition: await api.cataloguePosition() };
  return about(file, () => api.post<PublishedAssumptions>('projection-assumptions', draft));
}

type Seen = Pick<ObservedExperience, 'exposedYears' | 'deaths' | 'expectedDeaths' | 'lapses'>;

const evidenceOf = ({ exposedYears, deaths, expectedDeaths, lapses }: Seen): string =>
  ` Years exposed: ${exposedYears}. Deaths: ${deaths}, against ${expectedDeaths} expected. Lapses: ${lapses}.`;

/** What Hoken cannot know is left empty, so that the file is refused until it is filled in. */
function draftOf(observed: ObservedExperience): string {
  const { basis, months, currencies, mortality, mortalityMultiplier, lapseRates, products } = observed;
  const period = `${months[0] ?? ''} to ${months.at(-1) ?? ''}`;
  const unknown = (): object => ({ discountRate: null, expenses: { perPolicy: null, inflation: null } });
  const draft = new Document(
    {
      id: 'best-estimate',
      name: `From the experience of ${period}`,
      currencies: Object.fromEntries(currencies.map((currency) => [currency, unknown()])),
      commissionRates: null,
      ...{ mortality, mortalityMultiplier, lapseRates },
      products: Object.fromEntries(
        products.map((own) => [
          own.product,
          {
            ...(!sameJson(own.mortality, mortality) && { mortality: own.mortality }),
            mortalityMultiplier: own.mortalityMultiplier,
            lapseRates: own.lapseRates,
          },
        ]),
      ),
    },
    { aliasDuplicateObjects: false },
  );
  draft.commentBefore = ` Months valued on the basis ${basis.id}: ${months.length}. Fill in each null.\n${evidenceOf(observed)}`;
  for (const own of products) {
    const node = draft.getIn(['products', own.product]);
    const doubt = own.hasOtherTables
      ? '\n The basis has other tables for earlier issues, so check the multiplier.'
      : '';
    if (isMap(node)) node.commentBefore = evidenceOf(own) + doubt;
  }
  visit(draft, { Seq: (_, list) => void (list.flow = list.items.every(isScalar)) });
  return draft.toString({ lineWidth: 0 }).trimEnd();
}

export function define(noun: Command): void {
  calls<ObservedExperience, { basis?: string }>(
    noun
      .command('draft')
      .description("print assumptions that start from the book's own deaths and lapses")
      .argument('<from>', 'the first month of experience')
      .argument('<to>', 'the last')
      .option('--basis <id>', 'where the months were valued on several'),
    ({ api, args: [from, to], options }) => api.get('reserving/experience', { from, to, ...options }),
    draftOf,
  );
  calls(
    noun
      .command('publish')
      .description('publish them as their next version, if they have changed')
      .argument('<file>', 'YAML or JSON'),
    ({ api, args: [file] }) => publishAssumptions(api, file),
    ({ id, version, content }) => `Assumptions ${id} are at version ${version}: ${content.name}`,
  );
  calls(
    noun.command('list').description('list the latest version of each'),
    ({ api }) => api.all<PublishedAssumptions>('projection-assumptions'),
    (all) =>
      table(
        all.map(({ content: { name }, ...published }) => ({ ...published, name })),
        { id: 'text', version: 'figure', name: 'text', publishedAt: 'text', publishedBy: 'text' },
      ),
  );
  defineShow(
    noun,
    'projection-assumptions',
    ({ version, content }: PublishedAssumptions) => `# version ${version}\n${stringify(content).trimEnd()}`,
  );
}
