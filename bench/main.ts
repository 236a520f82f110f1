import { Argument, Command } from 'commander';
import { wholeNumber } from '../apps/cli/commands/action.ts';
import { describeResult } from '../apps/cli/output/any-result.ts';
import { importBook, monthEnd, nextClose, quote } from './book-benchmarks.ts';
import { browse } from './browse.ts';
import { capitalBenchmark } from './capital.ts';
import { Cluster } from './cluster.ts';
import type { Measurement } from './measurement.ts';
import { rateBookBenchmark } from './rate-book.ts';
import { verify } from './verify.ts';

/** In the order in which one book can go through them all. */
const ON_A_BOOK: Record<string, ((cluster: Cluster, policies: number) => Promise<Measurement>) | undefined> =
  {
    import: undefined,
    'month-end': monthEnd,
    browse,
    verify,
    quote,
    close: nextClose,
  };

const ALONE: Record<string, (policies?: number) => Promise<Measurement>> = {
  'rate-book': rateBookBenchmark,
  capital: capitalBenchmark,
};

function onABook(names: string[], policies: number, show: (result: Measurement) => void): Promise<void> {
  return Cluster.run(async (cluster) => {
    const imported = await importBook(cluster, policies);
    for (const [name, run] of Object.entries(ON_A_BOOK))
      if (names.includes(name)) show(run ? await run(cluster, policies) : imported);
  });
}

await new Command('npm run bench --')
  .addArgument(new Argument('<name...>').choices(Object.keys({ ...ON_A_BOOK, ...ALONE })))
  .option('--policies <count>', 'the size of the book', wholeNumber)
  .option('--json', 'print one JSON object for each')
  .action(async (names: string[], { policies, json }: { policies?: number; json?: boolean }) => {
    const show = (result: Measurement): void =>
      console.log(json ? JSON.stringify(result) : `${describeResult({ ...result })}\n`);
    for (const [name, run] of Object.entries(ALONE)) if (names.includes(name)) show(await run(policies));
    if (names.some((name) => name in ON_A_BOOK)) await onABook(names, policies ?? 1_000_000, show);
  })
  .parseAsync();
