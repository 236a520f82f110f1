import path from 'node:path';
import type { Page, ProjectionRun, Valuation } from '#contracts';
import { PACKAGE_ROOT } from '#platform';
import { readDocument } from '../apps/cli/documents.ts';
import { timed, waitFor } from './cluster.ts';
import type { LoadedBook } from './loaded-book.ts';
import { type Measurement, measurement } from './measurement.ts';
import { valueAgain } from './steps.ts';

/** The example assumptions with their six stresses, through the services, from the request to stored results. */
export async function projectionRun({ cluster, month }: LoadedBook): Promise<Measurement> {
  const { api } = cluster;
  const file = await readDocument(path.join(PACKAGE_ROOT, 'examples/best-estimate.yaml'));
  const { id: assumptions } = await api.post<{ id: string }>('projection-assumptions', file);
  await cluster.rest();
  cluster.resetPeaks();
  const baseline = await timed(() => valueAgain(cluster, month));
  const details = { baselinePeakRssMb: cluster.peakRssMb() };
  const [valuation] = (await api.get<Page<Valuation>>('valuations', { month, limit: 1 })).items;
  await cluster.rest();
  cluster.resetPeaks();
  const value = await timed(async () => {
    const { id } = await api.post<ProjectionRun>('projections', { valuation: valuation?.id, assumptions });
    await waitFor(async () => {
      const { failure, finishedAt } = await api.get<ProjectionRun>(`projections/${id}`);
      if (failure) throw new Error(failure);
      return finishedAt;
    });
  });
  return measurement({
    name: 'projection-run',
    unit: 'seconds',
    value,
    baseline,
    baselineIs: 'a valuation of the same month',
    peakRssMb: cluster.peakRssMb(),
    details,
  });
}
