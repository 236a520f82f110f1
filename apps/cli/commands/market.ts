import type { Command } from 'commander';
import type { MarketPublication, Observation } from '#contracts';
import { grouped, sections, table } from '../output/layout.ts';
import { percent, warnings } from '../output/phrases.ts';
import { calls, wholeNumber, withReadOptions } from './action.ts';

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

function describeObservation(seen: Observation): string {
  const title = `${seen.series} on ${seen.date} (v${seen.version})`;
  if (seen.kind === 'unit-price') return `${title}: ${grouped(seen.price)}`;
  return sections(
    title,
    table(
      seen.points.map(({ months, rate }) => ({ months, yield: percent(rate) })),
      { months: 'figure', yield: 'figure' },
    ),
  );
}

export function define(noun: Command): void {
  const imports = (command: Command, target: string): void =>
    calls(
      withReadOptions(command.argument('<file>')),
      ({ api, args: [file], options }) => api.upload<MarketPublication>(target, file, options),
      describePublication,
    );
  const shows = (command: Command, target: string): void =>
    calls(
      command.argument('<id>').option('--date <date>', 'the latest on or before this day'),
      ({ api, args: [id], options }) =>
        api.get<Observation>(`${target}/${encodeURIComponent(id)}`, { ...options }),
      describeObservation,
    );

  imports(
    noun
      .command('import-yields')
      .description('import yield curves; a changed day becomes a correction')
      .requiredOption('--id <id>', 'the name that products will use')
      .option('--unit <unit>', 'rate or percent, where the file does not say')
      .option('--tenor-months <months>', 'of a single series whose name does not say', wholeNumber),
    'yield-curves',
  );
  imports(
    noun
      .command('import-prices')
      .description('import unit prices; a changed day becomes a correction')
      .option('--fund <id>', 'where the file does not name it'),
    'unit-prices',
  );
  shows(noun.command('curve').description('show a yield curve'), 'yield-curves');
  shows(noun.command('price').description("show a fund's unit price"), 'unit-prices');
}
