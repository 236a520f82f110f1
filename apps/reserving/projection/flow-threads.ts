import { Inject, Injectable } from '@nestjs/common';
import { type Curve, FLOW_ITEMS, type MonthlyFlows } from '#actuarial';
import { SETTINGS, type Settings } from '#platform';
import type { BookPart } from '#rules';
import { TaskThreads } from '../infrastructure/task-threads.ts';
import { joined } from '../scenarios/floats.ts';
import * as tasks from './tasks.ts';

/** It is fixed, so that the order of addition does not depend on the number of threads. */
const PART_POLICIES = 2500;

/** Up to so many months of streams take about a millisecond, and so does handing them to a thread. */
const QUICK_WORK = 1.5e6;

export interface ProjectedPolicies {
  byGroup: Map<string, MonthlyFlows>;
  /** A column for each stress and then each item, with a row for each cover. One that would be all zeros is empty. */
  presentValues: Curve[];
}

/** The threads that run the cash flow kernel. */
@Injectable()
export class FlowThreads extends TaskThreads<typeof tasks> {
  constructor(@Inject(SETTINGS) settings: Pick<Settings, 'HOKEN_THREADS'>) {
    super('projection/tasks', settings.HOKEN_THREADS);
  }

  /** Each part is gathered while the ones before it are projected. */
  async project<Policy>(
    policies: Policy[],
    terms: tasks.FlowTerms,
    gather: (some: Policy[]) => Promise<BookPart>,
  ): Promise<ProjectedPolicies> {
    const waiting: BookPart[] = [];
    const results = this.run('project', Math.ceil(policies.length / PART_POLICIES), async (index) => {
      const part = await gather(policies.slice(index * PART_POLICIES, (index + 1) * PART_POLICIES));
      waiting.push(part);
      return { ...terms, pack: part.packed() };
    });
    const byGroup = new Map<string, MonthlyFlows>();
    const parts: { covers: number; columns: Curve[] }[] = [];
    for await (const stresses of results) {
      const part = waiting.shift();
      part?.addTotals(byGroup, stresses);
      parts.push({
        covers: part?.covers ?? 0,
        columns: stresses.flatMap(({ presentValues }) => presentValues),
      });
    }
    const presentValues = Array.from({ length: terms.stresses.length * FLOW_ITEMS.length }, (_, column) =>
      joined(
        parts.some(({ columns }) => columns[column]?.length)
          ? parts.map(({ covers, columns }) =>
              columns[column]?.length ? columns[column] : new Float64Array(covers),
            )
          : [],
      ),
    );
    return { byGroup, presentValues };
  }

  protected override start(name: 'project', input: Parameters<typeof tasks.project>[0]): Promise<unknown> {
    const isQuick = input.pack.streamMonths * input.stresses.length <= QUICK_WORK;
    return isQuick ? Promise.resolve(tasks.project(input)) : super.start(name, input);
  }
}
