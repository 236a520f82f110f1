import type { CalendarDate } from '#actuarial';
import { type ChangeOf, type PolicyState, type PolicyVersion, isInForce } from '#contracts';
import { Refusal } from '#errors';
import type { Due } from '../model/cover.ts';
import type { Decision } from '../model/decision.ts';
import type { Policy } from '../model/state.ts';
import type { PolicyOnDate } from '../policy/policy-on-date.ts';
import { claimDeath } from './death.ts';
import { type Dated, type ForwardChange, type SaleChange, requestOf } from './requests.ts';

/** While a sale can still be undone, money may come in but none goes out. */
export function requireNoSale({ sale }: Policy, type: ForwardChange['type']): void {
  if (
    sale &&
    (sale.diedOn
      ? type !== 'sale'
      : !['sale', 'premium', 'repayment', 'reinstatement', 'death'].includes(type))
  )
    throw new Refusal({ code: 'sale-pending.change', change: type });
}

/** Nothing else may slip in before a sale, to take out what its buyer paid for. */
export function requireSaleUntouched(undone: PolicyVersion[], asked: Dated['change'] | undefined): void {
  const isFact = ['death', 'premium', 'correction', 'hospital', 'waiver'].includes(asked?.type ?? '');
  if (!isFact && undone.some((version) => requestOf(version)?.type === 'sale'))
    throw new Refusal({ code: 'sale-stands' });
}

/** The claim waits, because the death decides who is paid. */
export function noteDeath(
  sale: NonNullable<PolicyState['sale']>,
  diedOn: CalendarDate,
  { excluded }: ChangeOf<'death'>,
): Decision {
  return { type: 'death-notified', change: { sale: { ...sale, diedOn, excluded } } };
}

/** The claim that a step has just set free, if it ended the hold on an insured who had died. */
export function releasedClaim(
  { sale }: PolicyState,
  after: PolicyState,
): Due<PolicyOnDate>['decide'] | undefined {
  if (!sale?.diedOn || after.sale) return undefined;
  const { diedOn, excluded } = sale;
  return (policy) => claimDeath(policy.on(diedOn), { excluded });
}

export function takeSaleStep({ state }: PolicyOnDate, change: SaleChange): Decision {
  const { sale, owner, beneficiary, status } = state;
  if (change.step === 'awarded') {
    if (sale) throw new Refusal({ code: 'sale-pending.resale' });
    if (!isInForce(status)) throw new Refusal({ code: 'allowed-status.sale', status });
    return {
      type: 'sold',
      change: {
        owner: change.buyer,
        beneficiary: change.buyer,
        sale: { id: change.saleId, owner, beneficiary },
      },
    };
  }
  if (sale?.id !== change.saleId) throw new Refusal({ code: 'sale-known', saleId: change.saleId });
  if (change.step !== 'finalised')
    return {
      type: 'sale-undone',
      change: { owner: sale.owner, beneficiary: sale.beneficiary, sale: undefined },
    };
  if (sale.diedOn && sale.diedOn <= change.rescissionEndedOn)
    throw new Refusal({ code: 'death-rescinds', diedOn: sale.diedOn });
  return { type: 'sale-finalised', change: { sale: undefined } };
}
