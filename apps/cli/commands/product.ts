import type { Command } from 'commander';
import { stringify } from 'yaml';
import type { Published } from '#contracts';
import { about, readDocument } from '../documents.ts';
import { calls } from './action.ts';
import { defineList, defineShow } from './catalogue.ts';

export function define(noun: Command): void {
  calls(
    noun
      .command('publish')
      .description('publish a product as its next version, if it has changed')
      .argument('<file>', 'YAML or JSON'),
    async ({ api, args: [file] }) => {
      const draft = await readDocument(file);
      return about(file, () => api.post<Published<'product'>>('products', draft));
    },
    ({ id, version, content }) => `Product ${id} is at version ${version}: ${content.name}`,
  );
  defineList(noun, 'products');
  defineShow(
    noun,
    'products',
    ({ version, content }: Published<'product'>) => `# version ${version}\n${stringify(content).trimEnd()}`,
  );
}
