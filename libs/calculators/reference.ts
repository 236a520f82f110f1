import { z } from 'zod';
import type { Calculator } from './calculator.ts';

type Schema = z.core.JSONSchema.JSONSchema;

const schemaOf = (part: unknown): Schema | undefined =>
  typeof part === 'object' && part !== null && !Array.isArray(part) ? (part as Schema) : undefined;

/** Shared shapes are described once, on the page about products. */
const SHARED: Record<string, string> = {
  Mortality: '[mortality](products.md#mortality-sources)',
  Product: '[product](products.md)',
  Loadings: '[loadings](products.md#the-product-file)',
  SurrenderTerms: '[surrender terms](products.md#the-product-file)',
};

const nameOf = ({ $ref }: Schema): string => $ref?.split('/').at(-1) ?? '';

function typeOf(schema: Schema, root: Schema): string {
  const { $ref, anyOf, oneOf, type, items, pattern } = schema;
  if ($ref) return SHARED[nameOf(schema)] ?? typeOf(root.$defs?.[nameOf(schema)] ?? {}, root);
  const choices = schema.enum ?? (schema.const === undefined ? undefined : [schema.const]);
  if (choices) return choices.map((choice) => `\`${String(choice)}\``).join(', ');
  if (anyOf ?? oneOf)
    return [...new Set((anyOf ?? oneOf ?? []).map((option) => typeOf(option, root)))].join(' or ');
  if (type === 'array') return `list of ${typeOf(schemaOf(items) ?? {}, root)}`;
  return pattern?.includes('\\.\\d')
    ? 'amount'
    : type === 'object'
      ? 'fields'
      : type === 'string'
        ? 'text'
        : String(type);
}

function rowsOf(schema: Schema, root: Schema, path: string, withDefaults: boolean): string[] {
  if (schema.$ref)
    return nameOf(schema) in SHARED
      ? []
      : rowsOf(root.$defs?.[nameOf(schema)] ?? {}, root, path, withDefaults);
  const items = schemaOf(schema.items);
  if (items) return rowsOf(items, root, path.replace(/\.$/, '[].'), withDefaults);
  const alternatives = (schema.anyOf ?? schema.oneOf ?? []).flatMap((option) =>
    rowsOf(option, root, path, withDefaults),
  );
  const own = Object.entries(schema.properties ?? {}).flatMap(([name, part]) => {
    const field = schemaOf(part) ?? {};
    const unset = schema.required?.includes(name)
      ? 'required'
      : field.default === undefined
        ? ''
        : `\`${JSON.stringify(field.default)}\``;
    const cells = [
      `\`${path}${name}\``,
      typeOf(field, root),
      ...(withDefaults ? [unset] : []),
      field.description?.replaceAll('*', '\\*') ?? '',
    ];
    return [`| ${cells.join(' | ')} |`, ...rowsOf(field, root, `${path}${name}.`, withDefaults)];
  });
  return [...new Set([...own, ...alternatives])];
}

function tableOf(schema: z.ZodType, io: 'input' | 'output'): string {
  const root = z.toJSONSchema(schema, { io }) as Schema;
  const header =
    io === 'input'
      ? ['| Input | Type | Default | Meaning |', '| --- | --- | --- | --- |']
      : ['| Output | Type | Meaning |', '| --- | --- | --- |'];
  return [...header, ...rowsOf(root, root, '', io === 'input')].join('\n');
}

/** The page `docs/calculators.md`. */
export function calculatorReference(calculators: Calculator[]): string {
  const sections = calculators.map(({ name, summary, service, input, output }) =>
    [
      `## ${name}`,
      `${summary}. [Example](../examples/calculators/${name}.yaml). \`POST /v1/${service}/calculators/${name}\``,
      tableOf(input, 'input'),
      tableOf(output, 'output'),
    ].join('\n\n'),
  );
  const introduction = [
    '# Calculators',
    '`hoken calc <name> <file>` runs one on a YAML or JSON input. It needs a server only if the input names a product or\ntable of the catalogue. `--json` prints every digit, and `--export` writes its tables as CSV or XLSX. Rates are\nfractions, and amounts are strings. `npm run docs` makes this page from the schemas.',
    calculators.map(({ name }) => `[${name}](#${name})`).join(' · '),
  ];
  return `${[...introduction, ...sections].join('\n\n')}\n`;
}
