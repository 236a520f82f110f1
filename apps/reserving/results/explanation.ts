import { Amount, lastDayOf } from '#actuarial';
import type { ReserveExplanation } from '#contracts';
import { InputError } from '#errors';
import { found } from '#platform';
import { type CatalogueLoader, versionsOf } from '#replicas';
import { type Valuer, explainValuation, needOn } from '#rules';
import { type Run, basisRefOf } from '../runs/valuations.ts';
import type { Tx } from '../tx.ts';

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
  const { policyVersion, exception, premiumReserve } = found(
    result,
    `policy ${policyNumber} in force in this valuation`,
  );
  if (exception !== null) throw new InputError(`Policy ${policyNumber} could not be valued. ${exception}`);
  const [version] = await versionsOf(tx, policyNumber, policyVersion - 1, 1);
  const { policy } = found(version, 'such version of the policy');

  const date = lastDayOf(run.month);
  const shown = explainValuation(valuer, policy, date, await loader.load([needOn(policy, date)]));
  return {
    policyNumber,
    ...shown,
    matchesStored: new Amount(String(shown.amounts.premiumReserve)).equals(String(premiumReserve)),
    versions: { policy: policyVersion, basis: basisRefOf(run), ...shown.versions },
  };
}
