import { execFile } from 'node:child_process';
import fs from 'node:fs';
import os from 'node:os';
import path from 'node:path';
import { promisify } from 'node:util';

/** Prisma's own reading of a schema. This also validates it, and needs no schema engine. */
async function parse(schema: string) {
  const folder = fs.mkdtempSync(path.join(os.tmpdir(), 'hoken-models-'));
  try {
    const file = path.join(folder, 'schema.prisma');
    const generator =
      'generator models {\n provider = "node test/schema/print-models.js"\n output = "models.json"\n}';
    fs.writeFileSync(file, `${generator}\n${schema}`);
    await promisify(execFile)(
      process.execPath,
      ['node_modules/prisma/build/index.js', 'generate', '--generator', 'models', '--schema', file],
      { env: { ...process.env, PRISMA_SCHEMA_ENGINE_BINARY: process.execPath, CHECKPOINT_DISABLE: '1' } },
    );
    return JSON.parse(fs.readFileSync(path.join(folder, 'models.json'), 'utf8'));
  } finally {
    fs.rmSync(folder, { recursive: true });
  }
}

/** What Prisma takes a field for when it has no `@db` attribute. */
const DEFAULT_TYPES = {
  BigInt: 'int8',
  Boolean: 'bool',
  Bytes: 'bytea',
  DateTime: 'timestamp(3)',
  Decimal: 'numeric(65,30)',
  Float: 'float8',
  Int: 'int4',
  Json: 'jsonb',
  String: 'text',
};

/** The `@db` attributes that Postgres knows by another name. */
const NATIVE_TYPES = {
  BigInt: 'int8',
  Boolean: 'bool',
  Char: 'bpchar',
  Decimal: 'numeric',
  DoublePrecision: 'float8',
  Integer: 'int4',
  Real: 'float4',
  SmallInt: 'int2',
};

function typeOf({ type, nativeType }): string {
  if (!nativeType) return DEFAULT_TYPES[type];
  const [name, sizes] = nativeType;
  return (NATIVE_TYPES[name] ?? name.toLowerCase()) + (sizes.length > 0 ? `(${sizes.join()})` : '');
}

function defaultOf(value): string {
  if (Array.isArray(value)) return `{${value.join()}}`;
  if (typeof value !== 'object') return String(value);
  return value.name === 'dbgenerated' ? withoutCast(value.args[0]) : `${value.name}()`;
}

/** `'open'::text` is `open`. */
export const withoutCast = (expression: string): string => expression.replace(/^'(.*)'::.+$/, '$1');

const nameOf = ({ name, dbName }): string => dbName ?? name;

/** A line for each column, key and index of a Prisma schema, in the words of `describeTables`. */
export async function describeModels(schema: string): Promise<string[]> {
  const { models, indexes } = await parse(schema);
  const modelNamed = (wanted) => models.find(({ name }) => name === wanted);
  const columns = (model, names) =>
    names.map((wanted) => nameOf(model.fields.find(({ name }) => name === wanted))).join(', ');

  function describeColumn(field): string {
    const type = typeOf(field) + (field.isList ? '[]' : field.isRequired ? ' not null' : '');
    return `column ${nameOf(field)} ${type}${field.hasDefaultValue ? ` default ${defaultOf(field.default)}` : ''}`;
  }

  function describeRelation(model, field): string {
    const target = modelNamed(field.type);
    const onDelete = field.relationOnDelete ?? (field.isRequired ? 'Restrict' : 'SetNull');
    const keys = `(${columns(model, field.relationFromFields)}) references ${nameOf(target)} (${columns(target, field.relationToFields)})`;
    return `foreign key ${keys} on delete ${onDelete} on update ${field.relationOnUpdate ?? 'Cascade'}`;
  }

  function describeIndex(model, { type, dbName, algorithm = 'btree', fields }): string {
    const kind =
      { id: 'primary key', unique: 'unique' }[type] ?? `${algorithm.toLowerCase()} index ${dbName}`;
    const keys = fields.map(
      ({ name, sortOrder }) => columns(model, [name]) + (sortOrder === 'desc' ? ' desc' : ''),
    );
    return `${kind} (${keys.join(', ')})`;
  }

  return models.flatMap((model) =>
    [
      ...model.fields.filter(({ kind }) => kind !== 'object').map(describeColumn),
      ...model.fields
        .filter((field) => field.relationFromFields?.length)
        .map((field) => describeRelation(model, field)),
      ...indexes.filter((index) => index.model === model.name).map((index) => describeIndex(model, index)),
    ].map((line) => `${nameOf(model)}: ${line}`),
  );
}
