import { type CalendarDate, interestInYear, lookUpIn, yearOf } from '#actuarial';
import {
  type ProductReview,
  type Published,
  type ReviewRequest,
  type ValuationBasis,
  type ValuationRule,
  ruleCovers,
} from '#contracts';
import { InputError, type Language, type Message, sentence } from '#errors';
import type { Sql } from '#platform';
import { fetchTablesOf } from '#replicas';
import { rateProduct } from '#rules';
import {
  cashAboveDeathBenefit,
  chargeAboveLoading,
  lapseReliance,
  missingMinimumValue,
  strain,
} from './design-checks.ts';
import { filedTableFindings } from './filed-comparison.ts';
import { assumedLapseChecks } from './lapse-checks.ts';
import { samplesOf } from './samples.ts';

function ruleFor({ id, rules }: ValuationBasis, product: string, issued: CalendarDate): ValuationRule {
  const rule = rules.find((candidate) => ruleCovers(candidate, product, issued));
  if (!rule) throw new InputError({ code: 'review.no-rule', basis: id, product, issued }, 'basis');
  return rule;
}

/** Findings are advice. None of them stops a product from being published or sold. */
export async function reviewProduct(
  sql: Sql,
  { id, version, content }: Published<'product'>,
  today: CalendarDate,
  request: ReviewRequest = {},
  language: Language = 'en',
): Promise<ProductReview> {
  const { salesFrom = today } = content;
  const soldOn = salesFrom > today ? salesFrom : today;
  const rule = request.basis && ruleFor(request.basis, id, soldOn);
  const tables = lookUpIn(await fetchTablesOf(sql, content, rule));
  const product = rateProduct({ id, version }, content, tables);
  // An account has no pricing rate, so the market is taken to stand at the valuation rate.
  const samples = samplesOf(product, tables, interestInYear(rule?.interest ?? 0, 1));
  const gaps: Message[] = [];
  if (samples.length === 0) gaps.push({ code: 'review.no-samples' });
  if (!rule) gaps.push({ code: 'review.no-basis' });
  if (rule?.valuationRate) gaps.push({ code: 'review.no-stated-rate' });
  if (rule?.method === 'crvm') gaps.push({ code: 'review.crvm-strain' });
  if (!request.lapses) gaps.push({ code: 'review.no-lapses' });
  const findings = [
    ...(await filedTableFindings(content, tables)),
    ...cashAboveDeathBenefit(product, samples),
    ...(rule?.interest === undefined || rule.method === 'crvm'
      ? []
      : strain(product, samples, rule, rule.interest, yearOf(soldOn))),
    ...lapseReliance(product, samples),
    ...chargeAboveLoading(product, samples),
    ...missingMinimumValue(product),
    ...assumedLapseChecks(product.design, request),
  ];
  return {
    product: product.ref,
    findings: findings.map(({ check, message }) => ({ check, message: sentence(message, language) })),
    notChecked: gaps.map((gap) => sentence(gap, language)),
  };
}
