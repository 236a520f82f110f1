import type { CalendarDate } from '#actuarial';
import type { PolicyVersion, VersionRef } from '#contracts';
import { InputError, InvariantError } from '#errors';
import type { CatalogueView } from '../model/cover.ts';
import { PolicyOnDate } from '../policy/policy-on-date.ts';
import { billedIn } from './billed.ts';
import { requireCancellable } from './cancellation.ts';
import { isOpening } from './recorded-history.ts';
import { type ForwardChange, type StartChange, isStartChange, requestOf } from './requests.ts';

/** Completes a change to the policy's start with what its history shows, and checks that it may still be made. */
export function startChangeOf(
  change: StartChange,
  standing: PolicyVersion[],
  date: CalendarDate,
  catalogue: CatalogueView,
): ForwardChange {
  const versions = standing.slice(standing.findLastIndex(isOpening));
  const [opening, latest] = [versions[0], versions.at(-1)];
  if (!opening || !latest) throw new InvariantError('A history has no opening.');
  const first = new PolicyOnDate(opening.policy, date, catalogue);
  const issuedHere = opening.transaction.type === 'issued';

  if (change.type === 'cancellation') {
    requireCancellable(
      first,
      change,
      versions.findLast(({ transaction }) => transaction.type === 'reinstated')?.effectiveDate,
    );
    return { ...change, start: { issuedHere, firstPremium: opening.transaction.amounts?.received } };
  }
  const start = {
    issuedHere,
    allocation: issuedHere
      ? first.product.allocationOf?.(opening.policy, opening.transaction.market ?? [])
      : undefined,
  };
  if (change.type === 'repricing') return { ...change, start };

  const { type, adjust, productVersion, ...fields } = change;
  const movedFrom =
    productVersion === undefined || productVersion === latest.policy.product.version
      ? undefined
      : latest.policy.product;
  if (!movedFrom && Object.values<unknown>(fields).every((value) => value === undefined))
    throw new InputError({ code: 'nothing-to-correct' }, 'change');
  if (movedFrom) catalogue.product({ ...movedFrom, version: Number(productVersion) });
  const course = versions.slice(versions.findLastIndex(isPartOfStart));
  return { ...change, start: { ...start, movedFrom, billed: billedIn(course, catalogue) } };
}

/** The opening, and the changes that restate it. */
export function isPartOfStart(version: PolicyVersion): boolean {
  const request = requestOf(version);
  return isOpening(version) || (request !== undefined && isStartChange(request));
}

/** A correction that replaces a product version does so in renewals and conversions too, and its reversal puts that back. */
export function productMovedBy(
  change: ForwardChange | undefined,
  isReversed: boolean,
): (product: VersionRef) => VersionRef {
  if (change?.type !== 'correction' || !change.start.movedFrom || change.productVersion === undefined)
    return (product) => product;
  const { id, version } = change.start.movedFrom;
  const [from, to] = isReversed ? [change.productVersion, version] : [version, change.productVersion];
  return (product) => (product.id === id && product.version === from ? { id, version: to } : product);
}
