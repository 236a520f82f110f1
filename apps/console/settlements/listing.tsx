import type { ReactNode } from 'react';
import { type Schemas, api, client } from '../api/client.ts';
import { figure, inCurrency, isZero, moment, money, typedAmount } from '../language/format.ts';
import { t } from '../language/language.ts';
import { term } from '../language/term.ts';
import type { Values } from '../parts/address.ts';
import { Confirm } from '../parts/confirm.tsx';
import { Breakdown, Facts } from '../parts/facts.tsx';
import { AmountField, Form } from '../parts/form.tsx';
import { Columns, Page, Panel } from '../parts/page.tsx';
import { Empty, Fault, Loaded, Status } from '../parts/states.tsx';
import { Offering, feeTitle, progressFacts } from './offering.tsx';

type Offer = Schemas['Listing'];

export function Listing({ id }: { id: string }): ReactNode {
  const query = api.useQuery('get', '/v1/listings/{id}', { params: { path: { id } } });
  return (
    <Page
      title={t(`Listing ${id}`, `入札案件 ${id}`)}
      about={query.data && <Status of={query.data.status} sense="listing" />}
    >
      <Loaded query={query}>
        {(listing) => (
          <Columns>
            <Offering offering={listing.offering} />
            <div className="stack">
              <YourBid listing={listing} />
              {listing.status === 'open' && <BidForm listing={listing} />}
            </div>
          </Columns>
        )}
      </Loaded>
    </Page>
  );
}

function YourBid({
  listing: {
    id,
    status,
    yourBid,
    won,
    floor,
    closesAt,
    offering: { currency },
  },
}: {
  listing: Offer;
}): ReactNode {
  const fees = Object.entries(yourBid?.fees ?? {}).map(([name, amount]) => [feeTitle(name), amount] as const);
  return (
    <Panel
      title={t('Your bid', '自社の入札')}
      actions={
        yourBid &&
        status === 'open' && (
          <Confirm
            title={t('Withdraw', '入札を取下げ')}
            confirm={t('Withdraw the bid', '取り下げる')}
            act={() => client.POST('/v1/listings/{id}/withdrawal', { params: { path: { id } } })}
          >
            <p>{t('You can bid again until the deadline.', '期限までは再度入札できます。')}</p>
          </Confirm>
        )
      }
    >
      {yourBid ? (
        <Breakdown
          amounts={{
            [term('sellerPrice')]: yourBid.sellerPrice,
            ...Object.fromEntries(fees),
            [term('providerMargin')]: yourBid.providerMargin,
          }}
          nameOf={String}
          total={[term('investorPrice'), money(yourBid.investorPrice, currency)]}
        />
      ) : (
        <Empty>{t('You have not bid.', 'まだ入札していません。')}</Empty>
      )}
      <Facts
        figures
        facts={[
          [t('Bidding ends', '入札期限'), moment(closesAt)],
          [
            t('The seller must get more than', '売主受取額の下限（これを上回ること）'),
            floor && money(floor.surrenderValue, currency),
          ],
          [
            term('statutoryMinimum'),
            floor && !isZero(floor.statutoryMinimum) && money(floor.statutoryMinimum, currency),
          ],
          [t('The sale', '売却の状況'), won && <Status of={won.status} sense="sale" />],
          ...(won ? progressFacts(won, currency) : []),
        ]}
      />
    </Panel>
  );
}

function BidForm({
  listing: {
    id,
    yourBid,
    offering: { currency },
  },
}: {
  listing: Offer;
}): ReactNode {
  const place = api.useMutation('post', '/v1/listings/{id}/bid');
  const fees = [...new Set(['broker', ...Object.keys(yourBid?.fees ?? {})])];
  const send = ({ sellerPrice, investorPrice, ...rest }: Values): void => {
    const given = Object.entries(rest).map(
      ([field, amount]) => [field.replace('fee:', ''), typedAmount(amount)] as const,
    );
    place.mutate({
      params: { path: { id } },
      body: {
        sellerPrice: typedAmount(sellerPrice),
        investorPrice: typedAmount(investorPrice),
        fees: Object.fromEntries(given),
      },
    });
  };
  return (
    <Panel title={inCurrency(t('Sealed bid', '封印入札'), currency)}>
      <Form
        submit={yourBid ? t('Replace the bid', '入札を差替え') : t('Place the bid', '入札する')}
        busy={place.isPending}
        onSubmit={send}
      >
        <AmountField
          name="sellerPrice"
          required
          label={term('sellerPrice')}
          defaultValue={figure(yourBid?.sellerPrice)}
        />
        {fees.map((fee) => (
          <AmountField
            key={fee}
            name={`fee:${fee}`}
            label={feeTitle(fee)}
            defaultValue={figure(yourBid?.fees[fee])}
          />
        ))}
        <AmountField
          name="investorPrice"
          required
          label={term('investorPrice')}
          defaultValue={figure(yourBid?.investorPrice)}
        />
      </Form>
      <Fault error={place.error} />
      <p className="note">
        {t(
          'Nobody sees a bid before the deadline, and other bidders never do.',
          '入札は期限まで誰にも開示されず、他の入札者に開示されることはありません。',
        )}
      </p>
    </Panel>
  );
}
