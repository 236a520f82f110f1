import path from 'node:path';
import { type Curve, MonthlyFlows, lastDayOf, lookUpIn } from '#actuarial';
import { MAIN_COVER, product, projectionAssumptions, validate } from '#contracts';
import { PACKAGE_ROOT, collectGarbageSooner } from '#platform';
import { Projector, rateProduct } from '#rules';
import { readDocument } from '../apps/cli/documents.ts';
import { projectShard } from '../apps/reserving/projection/project-shard.ts';
import { termsOf } from '../apps/reserving/projection/projection-record.ts';
import type { LazyPolicy } from '../apps/reserving/projection/valued-book.ts';
import {
  DISTINCT_POLICIES,
  TERM_MORTALITY,
  TERM_PRODUCT,
  VALUED_MONTH,
  modelPoint,
  policyOf,
} from './term-book.ts';

// A process that does what a `reserving` replica does with its shards, between reading and storing them.

export interface ReplicaShare {
  policies: number;
  replica: number;
  replicas: number;
}

export interface ReplicaResult {
  /** Of all its policies, by item. */
  presentValues: number[];
  months: Curve[];
  peakRssMb: number;
}

const SHARD_POLICIES = 5000;

const example = (name: string): Promise<Record<string, unknown>> =>
  readDocument(path.join(PACKAGE_ROOT, 'examples/lifelib/projection', name));

const mortality = { male: TERM_MORTALITY, female: TERM_MORTALITY };
const assumptions = validate(projectionAssumptions, {
  ...(await example('assumptions.yaml')),
  mortality,
  stresses: {},
});
const productTerms = validate(product, {
  ...(await example('product.yaml')),
  basis: { mortality, interest: 0.03 },
  filed: undefined,
});
const tables = lookUpIn(new Map());

function shardsOf({ policies, replica, replicas }: ReplicaShare): LazyPolicy[][] {
  const held = new Map([[MAIN_COVER, { cashValue: 0, reserve: 0 }]]);
  const made = new Map<number, LazyPolicy[]>();
  const shards: LazyPolicy[][] = [];
  for (let first = replica * SHARD_POLICIES; first < policies; first += replicas * SHARD_POLICIES) {
    const shard =
      made.get(first % DISTINCT_POLICIES) ??
      Array.from({ length: SHARD_POLICIES }, (_, index) => {
        const valued = {
          policyNumber: String(first + index),
          policy: policyOf(modelPoint(first + index)),
          held,
        };
        return () => valued;
      });
    made.set(first % DISTINCT_POLICIES, shard);
    shards.push(shard.slice(0, policies - first));
  }
  return shards;
}

/** No rate or curve is kept from the run before. */
async function project(shards: LazyPolicy[][]): Promise<ReplicaResult> {
  const terms = termsOf(assumptions, [], []);
  const rated = rateProduct(TERM_PRODUCT, productTerms, tables);
  const catalogue = {
    product: () => rated,
    productOnSale: () => rated,
    observe: () => undefined,
    load: () => Promise.resolve(),
  };
  const projector = new Projector(assumptions, tables, terms.economies, lastDayOf(VALUED_MONTH), []);
  const flows = new MonthlyFlows();
  const sums: number[] = [];
  for (const shard of shards) {
    const { groups, presentValues } = await projectShard(shard, {
      month: VALUED_MONTH,
      terms,
      projector,
      catalogue,
    });
    for (const group of groups) flows.add(group.flows);
    presentValues.forEach(
      (column, item) => (sums[item] = column.reduce((sum, value) => sum + value, sums[item] ?? 0)),
    );
  }
  return {
    presentValues: sums,
    months: flows.curves,
    peakRssMb: Math.round(process.resourceUsage().maxRSS / 1024),
  };
}

collectGarbageSooner();
const shards = shardsOf(JSON.parse(String(process.argv[2])) as ReplicaShare);
process.on('message', () => void project(shards).then((result) => process.send?.(result)));
process.send?.('ready');
