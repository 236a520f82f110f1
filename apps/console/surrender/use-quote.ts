import type { UseQueryResult } from '@tanstack/react-query';
import { type Answer, type Schemas, api } from '../api/client.ts';
import { typedAmount } from '../language/format.ts';
import { useView } from '../parts/address.ts';
import type { PolicyView } from '../policies/policy-view.ts';
import { usePolicy } from '../policies/policy.tsx';
import { useSession } from '../session/session.ts';

export interface QuoteTerms {
  date: string;
  minVersion: string | undefined;
  reduceTo: string | undefined;
  rider: string | undefined;
  withdraw: string | undefined;
}

interface Quoting {
  record: PolicyView | undefined;
  terms: QuoteTerms;
  /** The policy had ended by that day, so there is nothing to ask. */
  hasEnded: boolean;
  value: UseQueryResult<Schemas['SurrenderValue'], unknown>;
}

/** The quote that the address asks for. It waits for the record's latest version, and does without if the record is away. */
export function useQuote(policyNumber: string): Quoting {
  const { today } = useSession();
  const [{ date = today, reduceTo, rider, withdraw }] = useView();
  const { data: record, isPending, failureCount } = usePolicy(policyNumber);
  const { endedOn, status, annuity } = record?.policy ?? {};
  const lastDay = annuity?.startDate ?? endedOn;
  const hasEnded = status !== 'lapsed' && lastDay !== undefined && lastDay <= date;
  const terms = {
    date,
    minVersion: record && String(record.version),
    reduceTo: reduceTo && typedAmount(reduceTo),
    rider,
    withdraw: withdraw && typedAmount(withdraw),
  };
  const value = api.useQuery(
    'get',
    '/v1/surrender-values/{policyNumber}',
    { params: { path: { policyNumber }, query: terms } },
    { enabled: (!isPending || failureCount > 0) && !hasEnded },
  );
  return { record, terms, hasEnded, value };
}

export function useAlternatives({
  policyNumber,
  date,
}: Schemas['SurrenderValue']): UseQueryResult<
  Answer<'/v1/surrender-values/{policyNumber}/alternatives'>,
  unknown
> {
  return api.useQuery('get', '/v1/surrender-values/{policyNumber}/alternatives', {
    params: { path: { policyNumber }, query: { date } },
  });
}
