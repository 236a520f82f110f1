import type { ReactNode } from 'react';
import { type Schemas, client } from '../api/client.ts';
import { money } from '../language/format.ts';
import { t } from '../language/language.ts';
import { Confirm } from '../parts/confirm.tsx';
import { useMay } from '../session/session.ts';
import type { Run } from './run.ts';

/** Offers to book a capital run's AG39 top-up into its valuation, or says that it has been. */
export function AdequacyBooking({
  run,
  valuation,
}: {
  run: Schemas['CapitalRun'];
  valuation: Run;
}): ReactNode {
  const may = useMay();
  if (!run.guarantees) return null;
  const amount = money(run.guarantees.assetAdequacy.additionalReserve, run.currency);
  if (valuation.adequacy?.some(({ capitalRun }) => capitalRun === run.id))
    return (
      <p className="note">
        {t(`The additional reserve of ${amount} is booked.`, `追加責任準備金 ${amount} は計上済みです。`)}
      </p>
    );
  const isOpen = valuation.status === 'completed' && !valuation.whatIf && !valuation.supersededBy;
  return (
    isOpen &&
    may('post /v1/capital-runs/{id}/booking') && (
      <div>
        <Confirm
          title={t('Book the additional reserve', '追加責任準備金を計上')}
          confirm={t(`Book ${amount}`, `${amount} を計上する`)}
          act={() => client.POST('/v1/capital-runs/{id}/booking', { params: { path: { id: run.id } } })}
        >
          <p>
            {t(
              'It replaces any earlier one in this currency. Someone else must then approve the valuation.',
              '同じ通貨で計上済みの額があれば置き換えます。評価の承認は別の担当者が行います。',
            )}
          </p>
        </Confirm>
      </div>
    )
  );
}
