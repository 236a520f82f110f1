import { Argument, Command } from 'commander';
import { wholeNumber } from '../apps/cli/commands/action.ts';
import { describeResult } from '../apps/cli/output/any-result.ts';
import { importBook, monthEnd, nextClose, quote } from './book-benchmarks.ts';
import { Cluster } from './cluster.ts';
import type { Measurement } from './measurement.ts';

/** In the order in which one book can go through them all. */
const ON_A_BOOK: Record<string, ((cluster: Cluster, policies: number) => Promise<Measurement>) | undefined> =
  {
    import: undefined,
    'month-end': monthEnd,
    quote,
    close: nextClose,
  };

function onABook(names: string[], policies: number): Promise<Measurement[]> {
  return Cluster.run(async (cluster) => {
    const imported = await importBook(cluster, policies);
    const results: Measurement[] = [];
    for (const [name, run] of Object.entries(ON_A_BOOK))
      if (names.includes(name)) results.push(run ? await run(cluster, policies) : imported);
    return results;
  });
}

await new Command('npm run bench --')
  .addArgument(new Argument('<name...>').choices(Object.keys(ON_A_BOOK)))
  .option('--policies <count>', 'the size of the book', wholeNumber)
  .option('--json', 'print one JSON object for each')
  .action(async (names: string[], { policies, json }: { policies?: number; json?: boolean }) => {
    for (const result of await onABook(names, policies ?? 1_000_000))
      console.log(json ? JSON.stringify(result) : `${describeResult({ ...result })}\n`);
  })
  .parseAsync();
