import { Clock } from './clock.ts';

it.each([
  ['Asia/Tokyo', '2025-01-01'],
  ['UTC', '2024-12-31'],
  ['America/Los_Angeles', '2024-12-31'],
])('reads today in %s as %s', (zone, today) => {
  expect(new Clock(zone, () => new Date('2024-12-31T15:00:00Z')).today()).toBe(today);
});
