import { withProduct } from '../../catalogue/catalogue.fixture.ts';
import { surrenderValueOf } from '../../quotes/surrender-value.ts';

/**
 * A dollar annuity with these terms. `yields` gives each series as a flat rate, or as rates by months of term. It can
 * be changed later, and a series that it lacks has no curve.
 */
export function marketOf(terms, yields = {}) {
  const observe = (kind, series, date) => {
    const curve = typeof yields[series] === 'function' ? yields[series](date) : yields[series];
    if (curve === undefined) return undefined;
    const tenors = Object.entries(typeof curve === 'number' ? { 600: curve } : curve);
    const points = tenors.map(([months, rate]) => ({ months: Number(months), rate }));
    return { kind, series, date, version: yields.version ?? 1, points };
  };
  return { ...withProduct(terms, { plan: 'fixed-annuity', currency: 'USD' }), observe };
}

export const quoteOf = (story, change = { type: 'surrender' }) => surrenderValueOf(story.onToday, change);
