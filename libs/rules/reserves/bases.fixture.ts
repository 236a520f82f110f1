import { decimals } from '#actuarial';
import { validate, valuationBasis } from '#contracts';
import { level } from '../catalogue/catalogue.fixture.ts';
import { BasisRule } from './basis-rule.ts';
import { Valuer } from './valuer.ts';

/** A valuer on one rule: no deaths and no interest, but for these terms. */
export function valuerOn(rule = {}, basis = {}, whatIf = {}, yields = []) {
  const whole = validate(valuationBasis, {
    id: 'test',
    name: 'Test',
    rules: [{ mortality: level(0), interest: 0, ...rule }],
    ...basis,
  });
  return new Valuer(
    whole,
    whole.rules.map((terms, index) => new BasisRule(index + 1, terms, undefined, yields, whatIf)),
  );
}

/** A story's reserve today, as numbers. */
export function reserveOf(story, ...basis) {
  const {
    amounts,
    valued: { method, parts },
  } = valuerOn(...basis).value(decimals, story.onToday);
  return {
    method,
    ...Object.fromEntries(
      Object.entries({ ...amounts, ...parts }).map(([name, amount]) => [name, amount.toNumber()]),
    ),
  };
}
