import { decimals } from '#actuarial';
import { issued } from '../lifecycle/story.fixture.ts';
import { valuerOn } from './bases.fixture.ts';

const bothSexes = (source) => ({ male: source, female: source });
const AGES = Array.from({ length: 111 }, (_, age) => age);
const base = (age) => (age === 110 ? 1 : 0.004 * 1.05 ** age);
const FALLS = [0.02, -0.03, 0.08, 0.05];
const FACTORS = [0.5, 0.8];

const projected = bothSexes({
  startAge: 0,
  rates: AGES.map(base),
  improvement: { startAge: 0, startYear: 2021, byYear: [FALLS], baseYear: 2020 },
  selection: { startAge: 0, byYear: [FACTORS] },
});

/** The same life's rates, worked out year by year and given as a plain table. */
function writtenOut({ issueAge, issueDate }) {
  const rates = AGES.slice(issueAge).map((age, elapsed) => {
    let rate = base(age) * (FACTORS[elapsed] ?? 1);
    for (let year = 2021; year <= parseInt(issueDate) + elapsed; year++)
      rate *= 1 - (FALLS[year - 2021] ?? 0.05);
    return age === 110 ? 1 : rate;
  });
  return bothSexes({ startAge: issueAge, rates });
}

it.each([
  ['savings', { premiumMode: 'single' }, 'standard'],
  ['variable', { allocation: { equity: 1 } }, 'carvm'],
])("values each %s on its own year's rates, though they share a rating cell", (product, terms, method) => {
  const shared = valuerOn({ mortality: projected, interest: 0.06, method });
  const rates = ['2024-03-01', '2025-03-01', '2026-03-01'].map((issueDate) => {
    const { policy, onToday } = issued(product, { ...terms, issueDate }).advanceTo('2026-06-30');
    const alone = valuerOn({ mortality: writtenOut(policy), interest: 0.06, method });
    expect(shared.value(decimals, onToday).amounts).toEqual(alone.value(decimals, onToday).amounts);

    const { life } = onToday.cover.liability(decimals(onToday.denomination));
    const rate = shared.ruleFor(onToday).deathRate(life, 0);
    expect(rate).toBeCloseTo(writtenOut(policy).male.rates[0], 12);
    return rate;
  });
  expect(new Set(rates).size).toBe(3);
});
