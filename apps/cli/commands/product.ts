import type { Command } from 'commander';
import { stringify } from 'yaml';
import type { ProductReview, Published, RateBookQuery, ReviewedProduct } from '#contracts';
import { route } from '../api/api.ts';
import { about, readDocument } from '../documents.ts';
import { versioned } from '../output/phrases.ts';
import { amount, calls, decimal, wholeNumber, workbookFile } from './action.ts';
import { defineList, defineShow } from './catalogue.ts';
import { defineDeclarations } from './declarations.ts';

interface ReviewOptions {
  version?: number;
  basis?: string;
  lapses?: number[];
  inTheMoney?: number;
  observed?: number[];
}

const rates = (text: string): number[] => text.split(',').map(decimal);

function findingsOf({ findings }: ProductReview): string[] {
  return findings.map(({ check, message }) => `Review, ${check}: ${message}`);
}

export function define(noun: Command): void {
  calls(
    noun
      .command('publish')
      .description('publish a product as its next version, if it has changed')
      .argument('<file>', 'YAML or JSON'),
    async ({ api, args: [file] }) => {
      const draft = await readDocument(file);
      return about(file, () => api.post<ReviewedProduct>('products', draft));
    },
    ({ id, version, content, review }) =>
      [`Product ${id} is at version ${version}: ${content.name}`, ...findingsOf(review)].join('\n'),
  );
  calls<ProductReview, ReviewOptions>(
    noun
      .command('review')
      .description("check a product's cash values, strain, charges and assumed lapses")
      .argument('<id>')
      .option('--version <number>', 'by default the latest', wholeNumber)
      .option('--basis <file>', 'a valuation basis, to check for strain')
      .option('--lapses <rates>', 'assumed, by policy year, like 0.02,0.02,0.05', rates)
      .option('--in-the-money <multiplier>', 'on those lapses while a guarantee is above the fund', decimal)
      .option('--observed <rates>', 'lapses seen, by policy year', rates),
    async ({ api, args: [id], options: { version, basis, lapses, inTheMoney, observed } }) =>
      api.post<ProductReview>(route`products/${id}/review`, {
        version,
        basis: basis === undefined ? undefined : await readDocument(basis),
        lapses:
          (lapses ?? inTheMoney) === undefined
            ? undefined
            : { rates: lapses, inTheMoneyMultiplier: inTheMoney },
        observedLapses: observed,
      }),
    (review) =>
      [
        `Findings on ${versioned(review.product)}: ${review.findings.length || 'none'}`,
        ...findingsOf(review),
        ...review.notChecked.map((gap) => `Not checked. ${gap}`),
      ].join('\n'),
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
  calls<{ file: string }, { version?: number }>(
    noun
      .command('compare-filed')
      .description("write each figure of a product's filed tables beside its formula's")
      .argument('<id>')
      .argument('<file>', '.xlsx', workbookFile)
      .option('--version <number>', 'by default the latest', wholeNumber),
    async ({ api, args: [id, file], options }) => {
      await api.download(route`products/${id}/filed-comparison`, file, options);
      return { file };
    },
    ({ file }) => `Wrote ${file}`,
  );
  defineDeclarations(noun);
  defineList(noun, 'products');
  defineShow(
    noun,
    'products',
    ({ version, content }: Published<'product'>) => `# version ${version}\n${stringify(content).trimEnd()}`,
  );
}
