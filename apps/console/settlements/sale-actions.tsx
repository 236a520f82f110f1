import type { ReactNode } from 'react';
import { type Schemas, client } from '../api/client.ts';
import { money } from '../language/format.ts';
import { t } from '../language/language.ts';
import { term } from '../language/term.ts';
import { Confirm } from '../parts/confirm.tsx';
import { Facts } from '../parts/facts.tsx';
import { useMay } from '../session/session.ts';

export function SaleActions({
  sale: { id, status, bids, offering, floor },
}: {
  sale: Schemas['Sale'];
}): ReactNode {
  const may = useMay();
  const params = { path: { id } };
  const [best] = bids ?? [];
  const price = best ? money(best.sellerPrice, offering.currency) : '';

  return (
    <>
      {(status === 'bidding' || status === 'deciding') && may('post /v1/sales/{id}/refusal') && (
        <Confirm
          title={t('Take off sale', '売却をやめる')}
          confirm={t('Keep the policy', '契約を続ける')}
          act={() => client.POST('/v1/sales/{id}/refusal', { params })}
        >
          <p>
            {t(
              'Every bid is declined, and the policy stays with its owner.',
              'すべての入札を辞退します。契約は現在の契約者のままです。',
            )}
          </p>
        </Confirm>
      )}
      {status === 'deciding' && best && may('post /v1/sales/{id}/acceptance') && (
        <Confirm
          primary
          title={t('Accept the best bid', '最高額の入札を受諾')}
          confirm={t(`Sell for ${price}`, `${price}で売却する`)}
          act={() => client.POST('/v1/sales/{id}/acceptance', { params, body: { bid: best.id } })}
        >
          <p>
            {t(
              `${best.bidder} becomes the owner and the beneficiary.`,
              `契約者と受取人は ${best.bidder} に変わります。`,
            )}
          </p>
          <Facts
            figures
            facts={[
              [term('sellerPrice'), price],
              [term('surrenderValue'), floor && money(floor.surrenderValue, offering.currency)],
            ]}
          />
        </Confirm>
      )}
      {(status === 'transferred' || status === 'paid') && may('post /v1/sales/{id}/rescission') && (
        <Confirm
          title={t('Rescind', '売却を撤回')}
          confirm={t('Rescind the sale', '撤回する')}
          act={() => client.POST('/v1/sales/{id}/rescission', { params })}
        >
          <p>
            {t(
              'The policy goes back to the seller, who must repay the price and any premiums that the buyer paid.',
              '契約は売主に戻ります。売主は代金と、買主が払った保険料を返す必要があります。',
            )}
          </p>
        </Confirm>
      )}
      {status === 'transferred' && may('post /v1/sales/{id}/payment') && (
        <Confirm
          primary
          title={t('Record the payment', '代金の支払いを記録')}
          confirm={t('Record it', '記録する')}
          act={() => client.POST('/v1/sales/{id}/payment', { params, body: {} })}
        >
          <p>{t(`The seller has received ${price} today.`, `本日、売主が${price}を受け取りました。`)}</p>
        </Confirm>
      )}
    </>
  );
}
