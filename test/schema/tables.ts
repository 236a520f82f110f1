import type pg from 'pg';
import { withoutCast } from './models.ts';

const TABLES = `
  SELECT oid, relname AS table FROM pg_class
  WHERE relnamespace = current_schema()::regnamespace AND relkind IN ('r', 'p') AND relname <> '_prisma_migrations'`;

const COLUMNS = `
  SELECT tables.table, attname AS name, ltrim(typname, '_') AS type, typcategory = 'A' AS "isList", attnotnull AS "isRequired",
         coalesce(substring(format_type(atttypid, atttypmod) FROM '\\(.*\\)'), '') AS size,
         CASE WHEN attidentity <> '' OR pg_get_expr(adbin, adrelid) LIKE 'nextval(%' THEN 'autoincrement()'
              ELSE pg_get_expr(adbin, adrelid) END AS fallback
  FROM (${TABLES}) tables JOIN pg_attribute ON attrelid = tables.oid AND attnum > 0 AND NOT attisdropped
  JOIN pg_type ON pg_type.oid = atttypid LEFT JOIN pg_attrdef ON (adrelid, adnum) = (attrelid, attnum)`;

const namesOf = (table: string, numbers: string): string => `(
  SELECT string_agg(attname, ', ' ORDER BY place) FROM unnest(${numbers}) WITH ORDINALITY keys (attnum, place)
  JOIN pg_attribute USING (attnum) WHERE attrelid = ${table})`;

const FOREIGN_KEYS = `
  SELECT tables.table, ${namesOf('conrelid', 'conkey')} AS keys, confrelid::regclass::text AS target,
         ${namesOf('confrelid', 'confkey')} AS "targetKeys", confdeltype AS "onDelete", confupdtype AS "onUpdate"
  FROM (${TABLES}) tables JOIN pg_constraint ON conrelid = tables.oid AND contype = 'f'`;

const INDEXES = `
  SELECT tables.table,
         CASE WHEN indisprimary THEN 'primary key' WHEN indisunique THEN 'unique' ELSE amname || ' index ' || relname END AS kind,
         (SELECT string_agg(attname || CASE WHEN indoption[attnum - 1] & 1 = 1 THEN ' desc' ELSE '' END, ', ' ORDER BY attnum)
          FROM pg_attribute WHERE attrelid = indexrelid) AS keys
  FROM (${TABLES}) tables JOIN pg_index ON indrelid = tables.oid JOIN pg_class ON pg_class.oid = indexrelid JOIN pg_am ON pg_am.oid = relam
  WHERE indpred IS NULL AND indexprs IS NULL`;

const ACTIONS = { a: 'NoAction', r: 'Restrict', c: 'Cascade', n: 'SetNull', d: 'SetDefault' };

/** A line for each column, key and index in the pool's schema, as far as a Prisma model can state it. */
export async function describeTables(pool: pg.Pool): Promise<string[]> {
  const lines = async (query, describe) =>
    (await pool.query(query)).rows.map((row) => `${row.table}: ${describe(row)}`);
  return [
    ...(await lines(COLUMNS, ({ name, type, size, isList, isRequired, fallback }) => {
      const shape = isList ? '[]' : isRequired ? ' not null' : '';
      return `column ${name} ${type}${size}${shape}${fallback === null ? '' : ` default ${withoutCast(fallback)}`}`;
    })),
    ...(await lines(
      FOREIGN_KEYS,
      ({ keys, target, targetKeys, onDelete, onUpdate }) =>
        `foreign key (${keys}) references ${target} (${targetKeys}) on delete ${ACTIONS[onDelete]} on update ${ACTIONS[onUpdate]}`,
    )),
    ...(await lines(INDEXES, ({ kind, keys }) => `${kind} (${keys})`)),
  ];
}
