import type { Command } from 'commander';
import { stringify } from 'yaml';
import { type Mapping, type SavedMapping, mapping, validate } from '#contracts';
import { type Api, route } from '../api/api.ts';
import { about, readDocument } from '../documents.ts';
import { table } from '../output/layout.ts';
import { calls, pairs, repeated, withReadOptions } from './action.ts';

type Pairs = Record<string, string>;

export interface MappingOptions extends Omit<
  Mapping,
  'columns' | 'defaults' | 'values' | 'scales' | 'ignore'
> {
  mapping?: string;
  savedMapping?: string;
  column?: Pairs;
  default?: Pairs;
  scale?: Pairs;
  ignoreColumn?: string[];
}

export function withMappingOptions(command: Command): Command {
  return withReadOptions(
    command
      .option('--mapping <file>', 'columns, defaults, codes and layout, in YAML or JSON')
      .option('--saved-mapping <name>', 'start from a saved mapping')
      .option('--column <field=header>', 'read a field from this header or position; may be repeated', pairs)
      .option('--default <field=value>', 'for a missing column or empty cell; may be repeated', pairs)
      .option('--scale <field=factor>', 'multiply an amount, by 1000 for 千円; may be repeated', pairs)
      .option(
        '--ignore-column <header>',
        'set aside a column that changes nothing; may be repeated',
        repeated,
      ),
  );
}

function merged(base: Mapping, over: Mapping): Mapping {
  const ignore = [...new Set([...(base.ignore ?? []), ...(over.ignore ?? [])])];
  const scales = { ...base.scales, ...over.scales };
  return {
    ...base,
    ...over,
    columns: { ...base.columns, ...over.columns },
    defaults: { ...base.defaults, ...over.defaults },
    values: { ...base.values, ...over.values },
    scales: Object.keys(scales).length > 0 ? scales : undefined,
    ignore: ignore.length > 0 ? ignore : undefined,
  };
}

/** Options outrank a mapping file, and that outranks a saved mapping. */
export async function mappingOf(api: Api, options: MappingOptions): Promise<Mapping> {
  const {
    mapping: file,
    savedMapping: name,
    column = {},
    default: defaults,
    scale = {},
    ignoreColumn: ignore,
    ...reading
  } = options;
  const saved =
    name === undefined ? {} : (await api.get<SavedMapping>(route`imports/mappings/${name}`)).mapping;
  const document = file === undefined ? {} : await readDocument(file);
  const entries = <Value>(given: Pairs, read: (text: string) => Value): Record<string, Value> =>
    Object.fromEntries(Object.entries(given).map(([field, text]) => [field, read(text)]));
  const columns = entries(column, (header) => (header === 'null' ? null : header));
  const scales = entries(scale, (factor) => Number(factor.replaceAll(',', '')) || 0);
  return [
    validate(mapping, saved),
    await about(file ?? '', () => validate(mapping, document)),
    validate(mapping, { ...reading, columns, defaults, scales, ignore }),
  ].reduce(merged);
}

export const saveMapping = (api: Api, name: string, importId: string): Promise<SavedMapping> =>
  api.post('imports/mappings', { name, importId });

const describe = (mappings: SavedMapping[]): string =>
  table(mappings, { name: 'text', kind: 'text', fileName: 'text', savedAt: 'text', savedBy: 'text' });

export function define(noun: Command): void {
  calls<SavedMapping, { from: string }>(
    noun
      .command('save')
      .description("save an import's mapping, in place of any of that name")
      .argument('<name>')
      .requiredOption('--from <import>', 'the id of an import or dry run'),
    ({ api, args: [name], options }) => saveMapping(api, name, options.from),
    (saved) => describe([saved]),
  );
  calls(
    noun.command('list').description('list the saved mappings'),
    ({ api }) => api.all<SavedMapping>('imports/mappings'),
    describe,
  );
  calls<SavedMapping>(
    noun.command('show').description('print one as a mapping file').argument('<name>'),
    ({ api, args: [name] }) => api.get(route`imports/mappings/${name}`),
    (saved) => stringify(saved.mapping).trimEnd(),
  );
  calls<SavedMapping>(
    noun.command('remove').description('remove one').argument('<name>'),
    ({ api, args: [name] }) => api.post(route`imports/mappings/${name}/removal`, {}),
    ({ name }) => `Removed ${name}.`,
  );
}
