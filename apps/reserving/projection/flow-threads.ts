import { Inject, Injectable } from '@nestjs/common';
import { type Curve, FLOW_ITEMS, type MonthlyFlows } from '#actuarial';
import { SETTINGS, type Settings } from '#platform';
import type { BookPart } from '#rules';
import { TaskThreads } from '../infrastructure/task-threads.ts';
import { joined } from '../scenarios/floats.ts';
import type * as tasks from './tasks.ts';

/** It is fixed, so that the order of addition does not depend on the number of threads. */
const PART_POLICIES = 1250;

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
    const columns = Array.from({ length: terms.stresses.length * FLOW_ITEMS.length }, (): Curve[] => []);
    for await (const stresses of results) {
      waiting.shift()?.addTotals(byGroup, stresses);
      stresses.forEach(({ presentValues }, stress) => {
        const covers = presentValues.length / FLOW_ITEMS.length;
        for (const item of FLOW_ITEMS.keys())
          columns[stress * FLOW_ITEMS.length + item]?.push(
            presentValues.subarray(item * covers, (item + 1) * covers),
          );
      });
    }
    return {
      byGroup,
      presentValues: columns.map((parts) => joined(parts.some((part) => part.some(Boolean)) ? parts : [])),
    };
  }
}
