import { type Row, type field, plainSpaces } from '#intake';
import type { ImportRun } from './import-run.ts';

type Line = Row<{ policyNumber: ReturnType<typeof field.text> }>;

/** A no-break or invisible space must not make a second policy. A number that is on record with one keeps it. */
export async function makeNumbersPlain({ tx }: ImportRun, lines: Line[]): Promise<void> {
  const odd = lines.flatMap((line) => {
    const policyNumber = line.kind === 'ignored' ? undefined : line.values.policyNumber;
    return line.kind !== 'ignored' && policyNumber && plainSpaces(policyNumber) !== policyNumber
      ? [{ values: line.values, policyNumber }]
      : [];
  });
  if (odd.length === 0) return;
  const known = await tx.policy.findMany({
    where: { policyNumber: { in: odd.map(({ policyNumber }) => policyNumber) } },
    select: { policyNumber: true },
  });
  const onRecord = new Set(known.map(({ policyNumber }) => policyNumber));
  for (const { values, policyNumber } of odd)
    if (!onRecord.has(policyNumber)) values.policyNumber = plainSpaces(policyNumber);
}
