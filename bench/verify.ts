import { compare } from '../apps/cli/replicas/compare.ts';
import { copyOut } from './baselines.ts';
import { type Cluster, timed } from './cluster.ts';
import { type Measurement, measurement } from './measurement.ts';

/** `hoken replica verify`, for one replica of the policies. */
export async function verify(cluster: Cluster): Promise<Measurement> {
  await cluster.rest();
  const value = await timed(async () => {
    const [comparison] = await compare(cluster.api, 'policies', ['surrender'], () => undefined);
    if (comparison?.differences.length !== 0) throw new Error('The replica differs from the record.');
  });
  const rows = 'SELECT * FROM policy.policy_versions UNION ALL SELECT * FROM surrender.policy_versions';
  return measurement({
    name: 'verify',
    unit: 'seconds',
    value,
    baseline: await copyOut(cluster, rows, cluster.folder.file('rows')),
    baselineIs: 'a bare COPY of both tables out',
    peakRssMb: cluster.peakRssMb(),
  });
}
