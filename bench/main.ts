import { Argument, Command } from 'commander';
import { wholeNumber } from '../apps/cli/commands/action.ts';
import { describeResult } from '../apps/cli/output/any-result.ts';
import { fetchKafka } from '../tools/kafka/java.ts';
import { browse } from './browse.ts';
import { capitalBenchmark } from './capital.ts';
import { Cluster } from './cluster.ts';
import { cycle } from './cycle.ts';
import { idleBenchmark } from './idle.ts';
import { importBook } from './import.ts';
import { type LoadedBook, loadBook } from './loaded-book.ts';
import { type Measurement, medianOf, slowdownOf } from './measurement.ts';
import { monthEnd } from './month-end.ts';
import { projectionBenchmark } from './projection.ts';
import { projectionRun } from './projection-run.ts';
import { quote } from './quote.ts';
import { rateBookBenchmark } from './rate-book.ts';
import { verify } from './verify.ts';

/** In the order in which one book can go through them all. */
const ON_A_BOOK: Record<string, (book: LoadedBook) => Promise<Measurement>> = {
  cycle,
  'month-end': monthEnd,
  'projection-run': projectionRun,
  quote,
  'late-cycle': (book) => cycle(book, true),
  browse,
  verify,
  import: importBook,
};

const ALONE: Record<string, (policies?: number) => Promise<Measurement>> = {
  'rate-book': rateBookBenchmark,
  capital: capitalBenchmark,
  projection: projectionBenchmark,
  idle: idleBenchmark,
};

interface Options {
  policies?: number;
  runs: number;
  aged?: number;
  kafka?: boolean;
  withoutRiders?: boolean;
  json?: boolean;
}

function onABook(
  names: string[],
  { policies = 1_000_000, runs }: Options,
  {
    agedMonths = 0,
    onKafka = false,
    withoutRiders,
  }: Pick<Measurement, 'agedMonths' | 'onKafka' | 'withoutRiders'>,
  show: (result: Measurement) => void,
): Promise<void> {
  return Cluster.run(2 * runs, onKafka, async (cluster) => {
    const book = await loadBook(cluster, { policies, hasRiders: !withoutRiders }, agedMonths);
    for (const [name, run] of Object.entries(ON_A_BOOK))
      if (names.includes(name)) show({ ...(await medianOf(runs, () => run(book))), covers: book.covers });
  });
}

await new Command('npm run bench --')
  .addArgument(new Argument('<name...>').choices(Object.keys({ ...ON_A_BOOK, ...ALONE })))
  .option('--policies <count>', 'the size of the book', wholeNumber)
  .option('--runs <count>', 'how often to run each benchmark on a book; the median is shown', wholeNumber, 3)
  .option('--aged <months>', 'run them again on the same book with so much history', wholeNumber)
  .option('--kafka', 'run them again on the same book with events on Apache Kafka')
  .option('--without-riders', 'run them again on the main covers alone')
  .option('--json', 'print one JSON object for each')
  .action(async (names: string[], options: Options) => {
    const { policies, aged: agedMonths, kafka, withoutRiders, json } = options;
    const show = (result: Measurement): void =>
      console.log(json ? JSON.stringify(result) : `${describeResult({ ...result })}\n`);
    if (kafka && !(await fetchKafka())) throw new Error('--kafka needs Java 17 and Maven.');
    for (const [name, run] of Object.entries(ALONE)) if (names.includes(name)) show(await run(policies));
    if (!names.some((name) => name in ON_A_BOOK)) return;

    const fresh = new Map<string, Measurement>();
    await onABook(names, options, {}, (result) => {
      fresh.set(result.name, result);
      show(result);
    });
    for (const variant of [
      agedMonths && { agedMonths },
      kafka && { onKafka: true },
      withoutRiders && { withoutRiders },
    ])
      if (variant)
        await onABook(names, options, variant, (result) => {
          const first = fresh.get(result.name) ?? result;
          show({ ...result, ...variant, firstValue: first.value, slowdown: slowdownOf(result, first) });
        });
  })
  .parseAsync();
