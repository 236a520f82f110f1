import {
  Amount,
  Requirement,
  type Scenario,
  at,
  factorRequirement,
  formatAmounts,
  fromFloat,
  interestDeficiency,
  monthsNeeded,
  monthsRead,
  sampleQuantile,
  sumOf,
  toFloat,
} from '#actuarial';
import { capitalFigures, hedgeOf } from '#calculators';
import { RISK_CLASSES, type ScenarioResult } from '#contracts';
import type { Tx } from '../infrastructure/tx.ts';
import { bytesOf, floatsOf, joined } from '../scenarios/floats.ts';
import { type BookSums, NOT_COVERED, addSums } from './capital-book.ts';
import { type CapitalRow, type RunFigures, termsOfRun } from './capital-record.ts';
import type { ProjectionThreads } from './projection-threads.ts';
import { type ScenarioSource, fundScenarios, rateScenarios } from './scenario-source.ts';
import { type RunTerms, classesOf } from './terms.ts';
import { YearlyTotals } from './yearly-totals.ts';

/** What a shard stores, in this order. */
const VECTORS = ['surplus', 'living', 'outgo', 'cashValues'] as const;
export type Vectors<Each> = Record<(typeof VECTORS)[number], Each>;

export const storedVectors = (blocks: Vectors<Float64Array[]>): Uint8Array<ArrayBuffer>[] =>
  VECTORS.map((name) => bytesOf(joined(blocks[name])));

/** The shards of a run, added up. Only then can the worst year of a scenario be found. */
export class WholeBook {
  private readonly sums: BookSums = {};
  private readonly totals: Vectors<YearlyTotals>;

  private constructor(
    private readonly tx: Tx,
    private readonly threads: ProjectionThreads,
    private readonly terms: RunTerms,
  ) {
    const [funds, rates] = [terms.scenarios.count, terms.interestTest?.scenarios ?? 1];
    this.totals = {
      surplus: new YearlyTotals(funds),
      living: new YearlyTotals(funds),
      outgo: new YearlyTotals(rates),
      cashValues: new YearlyTotals(rates),
    };
  }

  /** Shards are added in order, so the sum does not depend on who did them or when. */
  static async results(
    tx: Tx,
    threads: ProjectionThreads,
    run: CapitalRow,
  ): Promise<{ figures: RunFigures; scenarioResults: ScenarioResult[] }> {
    const book = new WholeBook(tx, threads, termsOfRun(run));
    for (let shard = 0; shard < run.shardsTotal; shard++) {
      const { totals, vectors } = await tx.capitalShard.findUniqueOrThrow({
        where: { run_shard: { run: run.serial, shard } },
      });
      addSums(book.sums, totals as BookSums);
      VECTORS.forEach((name, index) => book.totals[name].add(floatsOf(vectors[index] ?? new Uint8Array())));
    }
    const { scenarios: scenarioResults, ...guarantees } = await book.guarantees();
    const left = Object.entries(book.sums).filter(([name]) => name.startsWith(NOT_COVERED));
    const notCovered = Object.fromEntries(
      left.map(([name, count]) => [name.slice(NOT_COVERED.length), Number(count)]),
    );
    return { figures: { guarantees, interestTest: await book.interestTest(), notCovered }, scenarioResults };
  }

  private sum(name: string): Amount {
    return new Amount(this.sums[name] ?? 0);
  }

  private async *scenarios({ blocks, block }: ScenarioSource): AsyncGenerator<Scenario> {
    for await (const scenarios of this.threads.run('scenariosOf', blocks, block)) yield* scenarios;
  }

  private async guarantees(): Promise<ReturnType<typeof capitalFigures>> {
    const {
      terms,
      totals: { surplus, living },
    } = this;
    const hedge = hedgeOf(terms);
    const requirement = new Requirement(
      { years: surplus.years, surplus: surplus.values, living: living.values },
      classesOf(terms),
      hedge,
    );
    const source = fundScenarios(this.tx, terms, monthsNeeded(0, hedge), monthsRead(surplus.years, hedge));
    for await (const scenario of this.scenarios(source)) requirement.add(scenario);
    const book = {
      policies: this.sum('guaranteed').toNumber(),
      startingAssets: this.sum('startingAssets'),
      reserveHeld: this.sum('reserveHeld'),
      livingGuaranteeReserve: this.sum('livingGuaranteeReserve'),
    };
    return capitalFigures(requirement, book, terms);
  }

  private async interestTest(): Promise<RunFigures['interestTest']> {
    const {
      terms,
      totals: { outgo, cashValues },
    } = this;
    const test = terms.interestTest;
    if (!test) return undefined;
    const reserveHeld = sumOf(RISK_CLASSES.map((risk) => this.sum(risk)));
    const liabilities = { years: outgo.years, outgo: outgo.values, cashValues: cashValues.values };
    const deficiencies = new Float64Array(test.scenarios);
    let index = 0;
    for await (const { interest } of this.scenarios(
      rateScenarios(this.tx, terms, test, Math.max(1, outgo.years)),
    )) {
      deficiencies[index] = interestDeficiency(liabilities, index++, interest, {
        ...test,
        assets: toFloat(reserveHeld),
      });
    }
    const { value, standardError } = sampleQuantile(deficiencies.sort(), test.level);
    const amounts = {
      reserveHeld,
      scenarioMethod: fromFloat(value, terms),
      standardError: fromFloat(standardError, terms),
      worstScenario: fromFloat(at(deficiencies, test.scenarios - 1), terms),
      factorMethod: factorRequirement(
        RISK_CLASSES.map((risk) => ({ reserve: this.sum(risk), factor: test.factors[risk] })),
        terms,
      ),
    };
    return {
      policies: this.sum('rateSensitive').toNumber(),
      scenarios: test.scenarios,
      level: test.level,
      ...formatAmounts(amounts, terms.currency),
    };
  }
}
