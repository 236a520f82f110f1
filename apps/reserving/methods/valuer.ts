import { Injectable } from '@nestjs/common';
import { LRUCache } from 'lru-cache';
import { InputError, addYears, fromFloat, toFloat } from '#actuarial';
import { type PolicyOnDate, loadTables, worthOf, yieldSeries } from '#book';
import { type PolicyState, type ValuationBasis, type WhatIf, mortalitySources, ruleCovers } from '#contracts';
import type { Sql } from '#platform';
import { type Run, basisOfRun } from '../runs/valuations.ts';
import type { Tx } from '../tx.ts';
import { valueAccount } from './accounts.ts';
import type { Reserve } from './reserve.ts';
import { Rule } from './rule.ts';
import { valueAnnuityInPayment, valueTraditional } from './traditional.ts';

/** Values policies on one version of a basis. */
export class Valuer {
  private constructor(
    private readonly basis: ValuationBasis,
    private readonly rules: Rule[],
  ) {}

  static async load(sql: Sql, basis: ValuationBasis, whatIf: WhatIf, lastPosition: number): Promise<Valuer> {
    const rules: Rule[] = [];
    for (const terms of basis.rules) {
      const tables = await loadTables(sql, mortalitySources(terms));
      const yields = terms.valuationRate
        ? await yieldSeries(sql, terms.valuationRate.series, lastPosition)
        : [];
      rules.push(new Rule(rules.length + 1, terms, tables, yields, whatIf));
    }
    return new Valuer(basis, rules);
  }

  value(now: PolicyOnDate): Reserve {
    const { annuity } = now.policy;
    const rule = this.ruleFor(now.policy);
    const {
      cashValue,
      unearnedPremium,
      parts: { accountValue },
    } = worthOf(now);
    const valued = annuity
      ? valueAnnuityInPayment(now, rule, annuity)
      : accountValue
        ? valueAccount(now, rule, accountValue)
        : valueTraditional(now, rule);
    const { basisReserve, deathBenefit, aboveFloor } = valued;
    const floor = aboveFloor ? cashValue.plus(aboveFloor) : cashValue;
    const premiumReserve = basisReserve.gt(floor) ? basisReserve : floor;

    const { perSumAtRisk, perReserve } = this.basis.contingency;
    const reserve = toFloat(premiumReserve);
    const contingencyReserve = fromFloat(
      perSumAtRisk * Math.max(0, toFloat(deathBenefit) - reserve) + perReserve * reserve,
      now.denomination,
    );
    return {
      ...valued,
      rule,
      amounts: { basisReserve, cashValue, premiumReserve, unearnedPremium, contingencyReserve },
    };
  }

  /** A renewed term counts as issued on the day of its renewal. */
  private ruleFor({ issueDate, renewal, product: { id } }: PolicyState): Rule {
    const issued = renewal ? addYears(issueDate, renewal.afterYears) : issueDate;
    const rule = this.rules.find(({ terms }) => ruleCovers(terms, id, issued));
    if (!rule)
      throw new InputError(
        `The basis "${this.basis.id}" has no rule for the product "${id}" issued on ${issued}.`,
      );
    return rule;
  }
}

/** Each run's valuer, made once in a process. */
@Injectable()
export class Valuers {
  private readonly made = new LRUCache<number, Valuer>({ max: 4 });

  async of(tx: Tx, run: Run): Promise<Valuer> {
    let valuer = this.made.get(run.serial);
    if (!valuer) {
      const { content } = await basisOfRun(tx, run);
      valuer = await Valuer.load(
        tx,
        content,
        (run.whatIf as WhatIf | null) ?? {},
        Number(run.cataloguePosition),
      );
      this.made.set(run.serial, valuer);
    }
    return valuer;
  }
}
