import type { Command } from 'commander';
import type { CatalogueEntry } from '#contracts';
import { table } from '../output/layout.ts';
import { calls, wholeNumber } from './action.ts';

export function defineList(noun: Command, target: string): void {
  calls(
    noun.command('list').description('list every version'),
    ({ api }) => api.all<CatalogueEntry>(target),
    (entries) =>
      table(entries, {
        id: 'text',
        version: 'figure',
        name: 'text',
        publishedAt: 'text',
        publishedBy: 'text',
      }),
  );
}

export function defineShow<Item>(noun: Command, target: string, forPeople: (item: Item) => string): void {
  calls<Item, { version?: number }>(
    noun
      .command('show')
      .description('show one')
      .argument('<id>')
      .option('--version <number>', 'by default the latest', wholeNumber),
    ({ api, args: [id], options }) => api.get(`${target}/${encodeURIComponent(id)}`, options),
    forPeople,
  );
}
