import { Command, Option } from 'commander';
import { LANGUAGES } from '#errors';
import type { RunCommand } from './global-options.ts';

type Definition = Promise<{ define: (command: Command, run: RunCommand) => void }>;

/** Only the noun that is asked for is loaded. */
const NOUNS: Record<string, [summary: string, load: () => Definition]> = {
  serve: ['run the services', () => import('./commands/serve.ts')],
  demo: ['walk through a quote and a month-end in a temporary folder', () => import('./commands/demo.ts')],
  console: ['print a link that opens the console, signed in', () => import('./commands/console.ts')],
  calc: ['run a calculator on a file, with no server', () => import('./commands/calc.ts')],
  table: ['import and read mortality tables', () => import('./commands/table.ts')],
  'filed-table': [
    'import and read filed premium rates and cash values',
    () => import('./commands/filed-table.ts'),
  ],
  product: ['publish and read products', () => import('./commands/product.ts')],
  market: ['import and read yield curves and unit prices', () => import('./commands/market.ts')],
  premium: ['quote a premium', () => import('./commands/premium.ts')],
  policy: ['issue, import, read and change policies', () => import('./commands/policy.ts')],
  payment: ["receive a bank's file of premiums", () => import('./commands/payment.ts')],
  import: ['list, follow and cancel imports', () => import('./commands/import.ts')],
  mapping: ['save and list the mappings of imports', () => import('./commands/mapping.ts')],
  pending: ['list and cancel future-dated changes', () => import('./commands/pending.ts')],
  journal: ["total and export a month's ledger entries", () => import('./commands/journal.ts')],
  surrender: [
    'quote a surrender or its alternatives, and accept a quote',
    () => import('./commands/surrender.ts'),
  ],
  month: ['check, close and restate a month', () => import('./commands/month.ts')],
  basis: ['publish and read valuation bases', () => import('./commands/basis.ts')],
  valuation: ['follow, rerun and export valuations', () => import('./commands/valuation.ts')],
  contingency: [
    'preview and book the contingency reserves of a fiscal year',
    () => import('./commands/contingency.ts'),
  ],
  capital: ['project guarantees over scenarios, for their capital', () => import('./commands/capital.ts')],
  projection: ["project the book's best-estimate cash flows", () => import('./commands/projection.ts')],
  assumptions: ['draft, publish and read what projections assume', () => import('./commands/assumptions.ts')],
  sale: ['sell a policy to investors', () => import('./commands/sale.ts')],
  bid: ['bid for policies, and follow those bought', () => import('./commands/bid.ts')],
  status: ["show each service's health, backlog and lag", () => import('./commands/status.ts')],
  replica: ['verify replicas against the record, and rebuild them', () => import('./commands/replica.ts')],
  backup: ['back a database up, and restore it', () => import('./commands/backup.ts')],
  migrate: ['bring the database in DATABASE_URL up to date', () => import('./commands/migrate.ts')],
  topics: ['make and check the Kafka topics in KAFKA_BROKERS', () => import('./commands/topics.ts')],
  'dead-letter': [
    'list, replay and discard the messages that were set aside',
    () => import('./commands/dead-letter.ts'),
  ],
  token: ['make a token for the API', () => import('./commands/token.ts')],
};

/** The command line, with the verbs of the nouns that are `wanted`. */
export async function programWith(wanted: (noun: string) => boolean): Promise<Command> {
  const program = new Command('hoken')
    .description('Life insurance policy administration')
    .option('--json', 'print JSON for programs')
    .option('--data <folder>', 'the data folder of a local server (HOKEN_DATA)')
    .option('--url <url>', 'a remote server, with a token in HOKEN_TOKEN (HOKEN_URL)')
    .option('--as <user>', 'with a local key, act as this user (HOKEN_USER)')
    .option('--idempotency-key <key>', 'make a change safe to repeat')
    .addOption(
      new Option('--lang <language>', 'the language of errors and warnings (HOKEN_LANG)').choices(LANGUAGES),
    )
    .configureHelp({ showGlobalOptions: true })
    // The caller words what is thrown.
    .configureOutput({ outputError: () => undefined })
    .exitOverride();
  for (const [noun, [summary, load]] of Object.entries(NOUNS)) {
    const command = program.command(noun).description(summary);
    if (wanted(noun)) (await load()).define(command, runCommand);
  }
  return program;
}

export async function runCommand(words: string[]): Promise<void> {
  const program = await programWith((noun) => words.includes(noun));
  await program.parseAsync(words, { from: 'user' });
}
