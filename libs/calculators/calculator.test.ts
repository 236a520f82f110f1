import { minimumBiasTariff } from './rating.ts';
import { renewalOptionCalculator } from './renewal-option.ts';

// A rise of 2% a year only just outruns interest and mortality, so a rise of 1% cannot be priced.
const option = {
  issueAge: 40,
  years: 1,
  strike: 1,
  up: 1.02,
  interest: 0.01,
  mortality: { startAge: 30, rates: Array(30).fill(0.001) },
};

it('words a warning, and the error inside it, in English unless asked for Japanese', () => {
  expect(renewalOptionCalculator.calculate(option).warnings).toContainEqual(
    expect.stringMatching(/^There is no price with up at 1\.01\. In year 1 the chance of a rise would be/),
  );
  expect(renewalOptionCalculator.calculate(option, undefined, 'ja').warnings).toContainEqual(
    expect.stringMatching(/^up が 1\.01 のときの価格は計算できません。第1保険年度の上昇確率が/),
  );
});

it('refuses with a code and the field at fault', () => {
  const cells = ['a', 'b'].map((level) => ({ levels: [level], exposure: 10, claims: 0 }));
  expect(() => minimumBiasTariff.calculate({ factors: ['region'], cells, model: 'additive' })).toThrow(
    expect.objectContaining({ code: 'no-claims-to-rate', field: 'cells' }),
  );
});
