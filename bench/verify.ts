import { compare } from '../apps/cli/replicas/compare.ts';
import { copyOut } from './baselines.ts';
import { timed } from './cluster.ts';
import type { LoadedBook } from './loaded-book.ts';
import { type Measurement, measurement } from './measurement.ts';

/** `hoken replica verify`, for one replica of the policies. */
export async function verify({ cluster }: LoadedBook): Promise<Measurement> {
  await cluster.rest();
  const value = await timed(async () => {
    const [comparison] = await compare(cluster.api, 'policies', ['surrender'], () => undefined);
    if (comparison?.differences.length !== 0) throw new Error('The replica differs from the record.');
  });
  const rows = ['policy', 'surrender']
    .map((service) => `SELECT transaction, policy FROM ${service}.whole_versions`)
    .join(' UNION ALL ');
  return measurement({
    name: 'verify',
    unit: 'seconds',
    value,
    baseline: await copyOut(cluster, rows, cluster.folder.file('rows')),
    baselineIs: 'a bare COPY of the versions out of both',
    peakRssMb: cluster.peakRssMb(),
  });
}
