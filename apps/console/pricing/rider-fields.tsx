import { Fragment, type ReactNode, useState } from 'react';
import type { Schemas } from '../api/client.ts';
import { figure, inCurrency, typedAmount } from '../language/format.ts';
import { t } from '../language/language.ts';
import { term } from '../language/term.ts';
import type { Values } from '../parts/address.ts';
import { AmountField, type Choice, Field, Select, optionalNumber, plainChoices } from '../parts/form.tsx';
import { useCatalogue, useProducts } from './catalogue.tsx';
import { type Insurance, isForLife, isInsurance } from './proposal.tsx';

export type RiderProposal = Omit<Extract<Schemas['Change'], { type: 'rider-addition' }>, 'type'>;

/** The latest version of each product that this one could carry. The service has the last word. */
function useRiderProducts({ currency, riders }: Pick<Insurance, 'currency' | 'riders'>): Insurance[] {
  const entries = useCatalogue('products').data?.items ?? [];
  const latest = [...new Map(entries.map((entry) => [entry.id, entry])).values()];
  return useProducts(latest.filter(({ id }) => riders?.includes(id) ?? true)).flatMap((product) =>
    product && isInsurance(product) && product.currency === currency && product.soldAs !== 'main'
      ? [product]
      : [],
  );
}

interface RiderFieldsProps {
  main: Pick<Insurance, 'currency' | 'riders'>;
  /** Tells apart the fields of several riders in one form. */
  prefix?: string;
  label: string;
  given?: Values;
  required?: boolean;
}

/** A choice of product, and then the fields that it takes. */
export function RiderFields({ main, prefix = '', label, given = {}, required }: RiderFieldsProps): ReactNode {
  const offered = useRiderProducts(main);
  const [id, setId] = useState(given[`${prefix}product`] ?? '');
  const product = offered.find((one) => one.id === id);
  const named = (name: string): { name: string; defaultValue: string | undefined } => ({
    name: prefix + name,
    defaultValue: id === given[`${prefix}product`] ? given[prefix + name] : undefined,
  });
  const sum = named('sumAssured');
  return (
    <>
      <Select
        name={`${prefix}product`}
        label={label}
        required={required}
        value={id}
        onChange={({ target }) => setId(target.value)}
        choices={[
          ['', required ? t('Choose', '選択') : t('None', 'なし')],
          ...offered.map((one): Choice => [one.id, one.name]),
        ]}
      />
      {product && (
        <Fragment key={id}>
          <AmountField
            required
            name={sum.name}
            defaultValue={figure(typedAmount(sum.defaultValue))}
            label={inCurrency(term('sumAssured', product.plan), product.currency)}
          />
          {!isForLife(product) && (
            <Field required type="number" min={1} label={term('termYears')} {...named('termYears')} />
          )}
          <Field type="number" min={1} label={term('payingYears')} {...named('payingYears')} />
          {product.rateClasses && (
            <Select
              label={term('rateClass')}
              choices={[
                ['', t('As the policy', '主契約と同じ')],
                ...plainChoices(Object.keys(product.rateClasses)),
              ]}
              {...named('rateClass')}
            />
          )}
        </Fragment>
      )}
    </>
  );
}

const prefixesIn = (view: Values): string[] =>
  Object.keys(view).flatMap((name) => /^(rider\d+\.)product$/.exec(name)?.[1] ?? []);

/** The riders that an address asks for. */
export function ridersOf(view: Values): RiderProposal[] | undefined {
  const riders = prefixesIn(view).map((prefix) => ({
    product: view[`${prefix}product`] ?? '',
    sumAssured: typedAmount(view[`${prefix}sumAssured`]),
    termYears: optionalNumber(view[`${prefix}termYears`]),
    payingYears: optionalNumber(view[`${prefix}payingYears`]),
    rateClass: view[`${prefix}rateClass`],
  }));
  return riders.length > 0 ? riders : undefined;
}

/** A line of fields for each rider in the address, and a button for one more. */
export function RiderLines({ main, view }: { main: Insurance; view: Values }): ReactNode {
  const [prefixes, setPrefixes] = useState(prefixesIn(view));
  const addLine = (): void => {
    const last = Math.max(0, ...prefixes.map((prefix) => Number(prefix.replace(/\D/g, ''))));
    setPrefixes([...prefixes, `rider${last + 1}.`]);
  };
  if (main.riders?.length === 0) return null;
  return (
    <>
      {prefixes.map((prefix, index) => {
        const label = `${term('rider')} ${index + 1}`;
        return (
          <div key={prefix} className="form whole" role="group" aria-label={label}>
            <RiderFields main={main} prefix={prefix} label={label} given={view} />
          </div>
        );
      })}
      <button type="button" onClick={addLine}>
        {t('Add a rider', '特約を追加')}
      </button>
    </>
  );
}
