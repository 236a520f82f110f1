import fs from 'node:fs';
import path from 'node:path';
import { SetupError } from '#errors';
import { PACKAGE_ROOT } from '#platform';
import type { DataFolder } from '../api/data-folder.ts';
import type { RunCommand } from '../global-options.ts';
import { MARKET_FILES } from './example-market.ts';

const MARKET_IMPORTS = Object.entries(MARKET_FILES).map(([file, id]) =>
  id
    ? `market import-yields examples/market/${file} --id ${id}`
    : `market import-prices examples/market/${file}`,
);

/** Each step is a real command. A walk that was cut short starts again: # counts the attempts, and all else is safe to repeat. */
const WALK: Record<string, string[]> = {
  'Load an illustrative catalogue': [
    'table import examples/tables/illustrative-male.csv --id illustrative-male',
    'table import examples/tables/illustrative-female.csv --id illustrative-female',
    ...fs
      .readdirSync(path.join(PACKAGE_ROOT, 'examples/products'))
      .map((file) => `product publish examples/products/${file}`),
    'product declare-dividends participating-whole-life examples/dividend-scale.yaml',
    ...MARKET_IMPORTS,
    'basis publish examples/valuation-basis.yaml',
  ],
  'Quote a premium': [
    'premium quote --product endowment --sex female --age 35 --sum 3000000 --term 10 --mode monthly',
  ],
  'Import a book of invented policies': ['policy import examples/book.csv --as-at 2025-12-31'],
  'Quote a surrender': [
    'surrender quote DEMO-004 --date 2025-12-31',
    'surrender quote DEMO-051 --date 2025-12-31',
  ],
  'Close the month and value it': ['month close 2025-12 --as demo-actuary', 'valuation show 2025-12'],
  'Find the capital for its guarantees': ['capital run 2025-12 examples/capital.yaml'],
  'Issue a policy here, and lend on it': [
    'policy issue --number OWN-# --product endowment --sex female --age 40 --sum 5000000 --term 20 --mode single --date 2021-04-01',
    'policy borrow OWN-# --amount 500000',
  ],
  'Sell a policy to an investor': [
    'sale rules examples/settlements/jurisdiction.yaml',
    ...['a', 'b'].map(
      (bidder) =>
        `sale license provider-${bidder} --jurisdiction model-act --number L-${bidder} --expires-on 2999-12-31`,
    ),
    'policy issue --number SOLD-# --product whole-life --sex male --age 55 --sum 10000000 --mode single --date 2020-04-01',
    'sale open SOLD-# examples/settlements/case.yaml --id sale-# --bidding 3s',
    'bid place sale-# --as provider-a --seller-price 9000000 --investor-price 9400000 --fee broker=200000',
    'bid place sale-# --as provider-b --seller-price 9100000 --investor-price 9350000 --fee broker=100000',
    'sale show sale-# --wait',
    'sale accept sale-#',
    'sale pay sale-#',
  ],
};

export const THINGS_TO_TRY = [
  'policy list',
  'surrender quote OWN-1 --bind',
  'console --as provider-b --role bidder',
  'valuation export 2025-12 reserves.xlsx',
  '--help',
];

export async function walkThroughDemo(folder: DataFolder, run: RunCommand): Promise<void> {
  const marker = folder.file('demo-loaded');
  if (fs.existsSync(marker)) return;
  const attempt = String(
    Number(fs.existsSync(folder.file('demo')) && fs.readFileSync(folder.file('demo'), 'utf8')) + 1,
  );
  folder.write(folder.file('demo'), attempt);
  for (const [title, commands] of Object.entries(WALK)) {
    console.log(`\n── ${title} ${'─'.repeat(76 - title.length)}`);
    for (const command of commands.map((words) => words.replaceAll('#', attempt))) {
      console.log(`\n$ hoken ${command}`);
      const words = command
        .split(' ')
        .map((word) => (word.startsWith('examples/') ? path.join(PACKAGE_ROOT, word) : word));
      await run([...words, '--data', folder.path]);
      if (process.exitCode) throw new SetupError({ code: 'demo-stopped' });
    }
  }
  folder.write(marker, '');
}

/** Refuses to put the demo into a real book's folder, or to serve the demo's as a real one. */
export function claimFolder(folder: DataFolder, demo: boolean): void {
  const marker = folder.file('demo');
  if (fs.existsSync(marker) === demo) return;
  if (!demo) throw new SetupError({ code: 'data-folder-holds-demo', folder: folder.path });
  if (fs.existsSync(folder.keyFile))
    throw new SetupError({ code: 'data-folder-holds-real-book', folder: folder.path });
  try {
    fs.mkdirSync(folder.path, { recursive: true });
    folder.write(marker, '');
  } catch {
    throw new SetupError({ code: 'data-folder-unwritable', folder: folder.path });
  }
}
