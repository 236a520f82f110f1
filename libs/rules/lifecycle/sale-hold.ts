import type { CalendarDate } from '#actuarial';
import { type ChangeOf, type PolicyState, type PolicyVersion, type SaleStep, isInForce } from '#contracts';
import { Refusal } from '#errors';
import type { ForwardChange } from '../lifecycle/decide.ts';
import type { Decision, Due } from '../lifecycle/decision.ts';
import type { Dated } from '../lifecycle/rewrite.ts';
import type { PolicyOnDate } from '../values/policy-on-date.ts';
import { claimDeath } from './claims/death.ts';

/** A step of a sale, as `settlement` asks for it. Nobody else can. */
export type SaleChange = SaleStep & { type: 'sale' };

export const salePending = (what: string): Refusal =>
  new Refusal('sale-pending', `The policy is being sold, and until that is final ${what}.`);

/** While a sale can still be undone, money may come in but none goes out. */
export function requireNoSale({ sale }: PolicyState, type: ForwardChange['type']): void {
  if (
    sale &&
    (sale.diedOn
      ? type !== 'sale'
      : !['sale', 'premium', 'repayment', 'reinstatement', 'death'].includes(type))
  )
    throw salePending(`"${type}" must wait`);
}

/** Nothing else may slip in before a sale, to take out what its buyer paid for. */
export function requireSaleUntouched(undone: PolicyVersion[], change: Dated['change']): void {
  const asked = change.type === 'reversal' ? undone[0]?.transaction.request?.type : change.type;
  if (
    asked !== 'death' &&
    asked !== 'premium' &&
    undone.some(({ transaction }) => transaction.request?.type === 'sale')
  ) {
    throw new Refusal(
      'sale-stands',
      'Only a death or a premium can be put before a sale, or reversed across one.',
    );
  }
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
export function releasedClaim({ sale }: PolicyState, after: PolicyState): Due['decide'] | undefined {
  if (!sale?.diedOn || after.sale) return undefined;
  const { diedOn, excluded } = sale;
  return (now) => claimDeath(now.on(diedOn), { type: 'death', excluded });
}

export function takeSaleStep({ policy }: PolicyOnDate, change: SaleChange): Decision {
  const { sale, owner, beneficiary, status } = policy;
  if (change.step === 'awarded') {
    if (sale) throw salePending('it cannot be sold again');
    if (!isInForce(status)) throw new Refusal('allowed-status', `The policy's status is ${status}.`);
    return {
      type: 'sold',
      change: {
        owner: change.buyer,
        beneficiary: change.buyer,
        sale: { id: change.saleId, owner, beneficiary },
      },
    };
  }
  if (sale?.id !== change.saleId)
    throw new Refusal('sale-known', `The policy is not held for sale ${change.saleId}.`);
  if (change.step !== 'finalised')
    return {
      type: 'sale-undone',
      change: { owner: sale.owner, beneficiary: sale.beneficiary, sale: undefined },
    };
  if (sale.diedOn && sale.diedOn <= change.rescissionEndedOn)
    throw new Refusal('death-rescinds', `The insured died on ${sale.diedOn}, which rescinds the sale.`);
  return { type: 'sale-finalised', change: { sale: undefined } };
}
