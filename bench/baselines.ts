import fs from 'node:fs';
import { pipeline } from 'node:stream/promises';
import { from as copyFrom, to as copyTo } from 'pg-copy-streams';
import { type Cluster, timed } from './cluster.ts';

export function copyOut({ sql }: Cluster, query: string, file: string): Promise<number> {
  return timed(() => pipeline(sql.query(copyTo(`COPY (${query}) TO STDOUT`)), fs.createWriteStream(file)));
}

/** The seconds that a bare COPY takes to put rows of `table` into `copies` new tables with the same indexes. */
export async function copyIn(cluster: Cluster, table: string, where: string, copies = 1): Promise<number> {
  const { sql, folder } = cluster;
  const file = folder.file('rows');
  await copyOut(cluster, `SELECT * FROM ${table} WHERE ${where}`, file);
  let seconds = 0;
  for (let copy = 0; copy < copies; copy++) {
    await sql.query(`CREATE TABLE baseline (LIKE ${table} INCLUDING ALL)`);
    seconds += await timed(() =>
      pipeline(fs.createReadStream(file), sql.query(copyFrom('COPY baseline FROM STDIN'))),
    );
    await sql.query('DROP TABLE baseline');
  }
  return seconds;
}
