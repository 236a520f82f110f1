import { InvalidArgumentError } from 'commander';
import type { RiderProposal } from '#contracts';
import { say } from '../language.ts';
import { amount, decimal, pairs, wholeNumber } from './action.ts';
import { substandardOf } from './substandard.ts';

const NAMES = ['product', 'sum', 'term', 'id', 'paying-years', 'rate-class', 'version', 'rating', 'extra'];

/** Gathers repeated options like `product=term-rider,sum=10,000,000,term=10`. A comma before a digit is part of an amount. */
export function riderOption(text: string, earlier: RiderProposal[] = []): RiderProposal[] {
  const parts = text.split(/,(?!\d)\s*/).flatMap((part) => Object.entries(pairs(part)));
  const given = new Map(parts);
  const [product, sum] = [given.get('product'), given.get('sum')];
  if (!product || !sum || given.size < parts.length || parts.some(([name]) => !NAMES.includes(name)))
    throw new InvalidArgumentError(say({ code: 'expected-rider', names: NAMES }));
  const number = (name: string, parse: (value: string) => number): number | undefined => {
    const value = given.get(name);
    return value === undefined ? undefined : parse(value);
  };
  const rider = {
    id: given.get('id'),
    product,
    productVersion: number('version', wholeNumber),
    sumAssured: amount(sum),
    termYears: number('term', wholeNumber),
    payingYears: number('paying-years', wholeNumber),
    rateClass: given.get('rate-class'),
    substandard: substandardOf({
      rating: number('rating', decimal),
      extraPerThousand: number('extra', decimal),
    }),
  };
  return [...earlier, rider];
}
