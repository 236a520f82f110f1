import { readTerm } from './terms.ts';

it.each([
  [['20', '020', '２０', '20.0'], { count: 20 }],
  [['20年', '20年満了', '20 years', '20-pay', '20年払済'], { count: 20, unit: 'years' }],
  [
    ['65歳', '６５歳満了', '65才払済', '満65歳', 'to age 65', 'To 65', 'Age 65', 'to 65 years'],
    { count: 65, unit: 'age' },
  ],
  [['240 months', '240ヶ月'], { count: 240, unit: 'months' }],
  [['終身', '終身払', '全期払', 'Whole Life', 'WL'], { unit: 'life' }],
  [['一時払', 'Single'], { unit: 'single' }],
  [
    ['20.5', '-20', '10/20', '10-20', '歳', '終身20', '20 days', '10年(更新80歳)', '1,000', '10 20'],
    undefined,
  ],
])('reads %j as %j', (texts, term) => {
  expect(texts.map(readTerm)).toEqual(texts.map(() => term));
});
