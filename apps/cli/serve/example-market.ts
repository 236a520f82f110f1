import fs from 'node:fs';
import path from 'node:path';
import type { CalendarDate } from '#actuarial';
import { PACKAGE_ROOT } from '#platform';
import type { Api } from '../api/api.ts';
import type { DataFolder } from '../api/data-folder.ts';

/** The yield curve that each example file holds, if it does not hold unit prices. */
export const MARKET_FILES = {
  'jpy-yields.csv': 'jpy',
  'usd-yields.csv': 'usd',
  'unit-prices.csv': undefined,
};

/** Publishes the illustrative rates and prices for `days`, each as they last stood in the example files. */
export async function carryMarketForward(api: Api, folder: DataFolder, days: CalendarDate[]): Promise<void> {
  for (const [name, id] of Object.entries(MARKET_FILES)) {
    const [title, header, ...rows] = fs
      .readFileSync(path.join(PACKAGE_ROOT, 'examples/market', name), 'utf8')
      .trim()
      .split('\n');
    const carried = days.flatMap((day) => {
      const last = String(rows.findLast((row) => row.slice(0, 10) <= day)).slice(0, 10);
      return rows.filter((row) => row.startsWith(last)).map((row) => row.replace(last, day));
    });
    folder.write(folder.file(name), [title, header, ...carried].join('\n'));
    await api.upload(id ? 'yield-curves' : 'unit-prices', folder.file(name), { id });
  }
}
