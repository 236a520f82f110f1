import { Amount, lastDayOf } from '#actuarial';
import type { ReserveExplanation } from '#contracts';
import { InputError, storedMessage } from '#errors';
import { found } from '#platform';
import { type CatalogueLoader, requireVersion } from '#replicas';
import { type Valuer, explainValuation, needOn } from '#rules';
import type { Tx } from '../infrastructure/tx.ts';
import { type Run, basisRefOf } from '../runs/run-record.ts';

/** Values one policy again, as its run did, and shows the working. */
export async function explainReserve(
  tx: Tx,
  run: Run,
  policyNumber: string,
  valuer: Valuer,
  loader: CatalogueLoader,
): Promise<ReserveExplanation> {
  const result = await tx.valuationResult.findUnique({
    where: { valuation_policyNumber: { valuation: run.serial, policyNumber } },
  });
  const { policyVersion, exception, exceptionCoded, premiumReserve } = found(result, {
    code: 'policy-not-in-valuation',
    policyNumber,
  });
  if (exception !== null)
    throw new InputError({
      code: 'policy-not-valued',
      policyNumber,
      reason: storedMessage(exceptionCoded, exception),
    });
  const { policy } = await requireVersion(tx, policyNumber, policyVersion);

  const date = lastDayOf(run.month);
  const shown = explainValuation(valuer, policy, date, await loader.load([needOn(policy, date)]));
  return {
    policyNumber,
    ...shown,
    matchesStored: new Amount(String(shown.amounts.premiumReserve)).equals(String(premiumReserve)),
    versions: { policy: policyVersion, basis: basisRefOf(run), ...shown.versions },
  };
}
