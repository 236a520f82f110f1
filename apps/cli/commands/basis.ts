import type { Command } from 'commander';
import { stringify } from 'yaml';
import type { PublishedBasis } from '#contracts';
import { about, readDocument } from '../documents.ts';
import { table } from '../output/layout.ts';
import { calls } from './action.ts';
import { defineShow } from './catalogue.ts';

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
  defineShow(
    noun,
    'valuation-bases',
    ({ version, content }: PublishedBasis) => `# version ${version}\n${stringify(content).trimEnd()}`,
  );
}
