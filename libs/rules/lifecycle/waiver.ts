import { Refusal } from '#errors';
import type { Decision } from '../model/decision.ts';
import { insuranceTerms } from '../model/declarations.ts';
import { isOnWaiver } from '../model/waiver.ts';
import { requireNoWaiver } from '../policy/allowed-changes.ts';
import type { PolicyOnDate } from '../policy/policy-on-date.ts';
import { takesMorePremiums } from './premiums.ts';

function isOffered({ product, record: { channel = '' } }: PolicyOnDate): boolean {
  const { waiver, loadings, channels } = insuranceTerms(product);
  return waiver ?? (channels?.[channel]?.loadings?.waiver ?? loadings?.waiver ?? 0) > 0;
}

/** From the day of the disability, for every cover. Premiums that were due by then are still the owner's to pay. */
export function grantWaiver(policy: PolicyOnDate): Decision {
  if (!isOffered(policy))
    throw new Refusal({ code: 'benefit-offered', id: policy.product.ref.id, change: 'waiver' });
  requireNoWaiver(policy.state, 'waiver');
  if (!takesMorePremiums(policy)) throw new Refusal({ code: 'premiums-remain' });
  return { type: 'waiver-granted', change: { waiver: { from: policy.date } } };
}

export function endWaiver({ state, date }: PolicyOnDate): Decision {
  if (!state.waiver || !isOnWaiver(state)) throw new Refusal({ code: 'premiums-waived.not' });
  return { type: 'waiver-ended', change: { waiver: { ...state.waiver, until: date } } };
}
