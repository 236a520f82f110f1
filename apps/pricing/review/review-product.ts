import { type CalendarDate, interestInYear } from '#actuarial';
import {
  type ProductReview,
  type Published,
  type ReviewRequest,
  type ValuationBasis,
  type ValuationRule,
  isAccountProduct,
  mortalitySources,
  ruleCovers,
} from '#contracts';
import { InputError } from '#errors';
import type { Sql } from '#platform';
import { loadTables } from '#replicas';
import { cashAboveDeathBenefit, chargeAboveLoading, lapseReliance, strain } from './design-checks.ts';
import { assumedLapseChecks } from './lapse-checks.ts';
import { samplesOf } from './samples.ts';

function ruleFor({ id, rules }: ValuationBasis, product: string, issued: CalendarDate): ValuationRule {
  const rule = rules.find((candidate) => ruleCovers(candidate, product, issued));
  if (!rule)
    throw new InputError(`The basis "${id}" has no rule for "${product}" issued on ${issued}.`, 'basis');
  return rule;
}

/** Findings are advice. None of them stops a product from being published or sold. */
export async function reviewProduct(
  sql: Sql,
  { id, version, content: product }: Published<'product'>,
  today: CalendarDate,
  request: ReviewRequest = {},
): Promise<ProductReview> {
  const { salesFrom = today } = product;
  const rule = request.basis && ruleFor(request.basis, id, salesFrom > today ? salesFrom : today);
  const traditional = isAccountProduct(product) ? undefined : product;
  const tables = await loadTables(sql, mortalitySources([product, rule]));
  // An account has no pricing rate, so the market is taken to stand at the valuation rate.
  const samples = samplesOf(product, tables, interestInYear(rule?.interest ?? 0, 1));
  const gaps = [
    samples.length === 0 && 'Values: no policy at the corners of the limits could be priced on the tables.',
    !rule && 'Strain: it needs a valuation basis.',
    rule?.valuationRate && 'Strain: it needs a rule that states its interest rate.',
    !request.lapses && 'Lapses around the charge and any guarantees: they need the assumed lapses.',
  ];
  return {
    product: { id, version },
    findings: [
      ...cashAboveDeathBenefit(product, samples),
      ...(rule?.interest === undefined ? [] : strain(samples, rule, rule.interest)),
      ...(traditional
        ? [...lapseReliance(traditional, samples), ...chargeAboveLoading(traditional, samples)]
        : []),
      ...assumedLapseChecks(product, request),
    ],
    notChecked: gaps.filter((gap) => typeof gap === 'string'),
  };
}
