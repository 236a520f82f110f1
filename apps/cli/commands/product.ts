import type { Command } from 'commander';
import { stringify } from 'yaml';
import type { Published, RateBookQuery } from '#contracts';
import { route } from '../api/api.ts';
import { about, readDocument } from '../documents.ts';
import { amount, calls, wholeNumber, workbookFile } from './action.ts';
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
  calls<
    { file: string },
    Omit<RateBookQuery, 'sumAssured' | 'premiumMode'> & { sum?: string; mode?: string }
  >(
    noun
      .command('rate-book')
      .description('write the premium for every age, sex and term')
      .argument('<id>')
      .argument('<file>', '.xlsx', workbookFile)
      .option('--version <number>', 'by default the latest', wholeNumber)
      .option('--sum <amount>', 'by default 1,000,000 yen, or 100,000 of another currency', amount)
      .option('--mode <mode>', "by default the product's first")
      .option('--rate-class <name>')
      .option('--channel <name>'),
    async ({ api, args: [id, file], options: { sum: sumAssured, mode: premiumMode, ...query } }) => {
      await api.download(route`products/${id}/rate-book`, file, { ...query, sumAssured, premiumMode });
      return { file };
    },
    ({ file }) => `Wrote ${file}`,
  );
  defineList(noun, 'products');
  defineShow(
    noun,
    'products',
    ({ version, content }: Published<'product'>) => `# version ${version}\n${stringify(content).trimEnd()}`,
  );
}
