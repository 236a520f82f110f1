import type { Command } from 'commander';
import type { MarketFigure, MarketPublication } from '#contracts';
import { grouped, sections, table } from '../output/layout.ts';
import { percent, unitPrice, warnings } from '../output/phrases.ts';
import { type Invocation, amount, calls, repeated, wholeNumber, withReadOptions } from './action.ts';

function describePublication({
  series,
  firstDate,
  lastDate,
  added,
  corrected,
  unchanged,
  ...rest
}: MarketPublication): string {
  const counts = `${grouped(added)} added, ${grouped(corrected)} corrected, ${grouped(unchanged)} unchanged`;
  return sections(
    `${series.join(', ')} from ${firstDate} to ${lastDate}: ${counts}`,
    warnings(rest.warnings),
  );
}

function describeObservation(seen: MarketFigure): string {
  const title = `${seen.series} on ${seen.date} (v${seen.version})`;
  if (seen.kind === 'unit-price') return `${title}: ${unitPrice(seen)}`;
  return sections(
    title,
    table(
      seen.points.map(({ months, rate }) => ({ months, yield: percent(rate) })),
      { months: 'figure', yield: 'figure' },
    ),
  );
}

const unitCount = (text: string): number => wholeNumber(amount(text));

export function define(noun: Command): void {
  const imports = (command: Command, target: string): void =>
    calls(
      withReadOptions(command.argument('<file>')).option(
        '--ignore-column <header>',
        'set a column aside; may be repeated',
        repeated,
      ),
      ({
        api,
        args: [file],
        options: { ignoreColumn, ...options },
      }: Invocation<{ ignoreColumn?: string[] }>) =>
        api.upload<MarketPublication>(target, file, { ...options, ignoreColumns: ignoreColumn }),
      describePublication,
    );
  const shows = (command: Command, target: string): void =>
    calls(
      command.argument('<id>').option('--date <date>', 'the latest on or before this day'),
      ({ api, args: [id], options }) =>
        api.get<MarketFigure>(`${target}/${encodeURIComponent(id)}`, { ...options }),
      describeObservation,
    );

  imports(
    noun
      .command('import-yields')
      .description('import yield curves; a changed day becomes a correction')
      .requiredOption('--id <id>', 'the name that products will use')
      .option('--unit <unit>', 'rate or percent, where the file does not say')
      .option('--tenor-months <months>', 'of a single series whose name does not say', wholeNumber)
      .option('--series <name>', 'the curve or series to take from several'),
    'yield-curves',
  );
  imports(
    noun
      .command('import-prices')
      .description('import unit prices; a changed day becomes a correction')
      .option('--fund <id>', 'where the file does not name it')
      .option('--series <name>', "the file's own name for the fund to take")
      .option('--per <units>', 'the number of units that each price is for, such as 10000', unitCount)
      .option('--allow-jump', 'take a price that is 50 times its neighbour, or a fiftieth of it'),
    'unit-prices',
  );
  calls(
    noun
      .command('rescale')
      .description("correct the number of units that a fund's prices are for, and price its policies again")
      .argument('<fund>')
      .requiredOption('--per <units>', 'what the figures, as they were imported, are really for', unitCount),
    ({ api, args: [fund], options }) =>
      api.post<MarketPublication>(`unit-prices/${encodeURIComponent(fund)}/scale`, options),
    describePublication,
  );
  shows(noun.command('curve').description('show a yield curve'), 'yield-curves');
  shows(noun.command('price').description("show a fund's unit price"), 'unit-prices');
}
