import { type Basis, type MortalitySource, type TableLookup, mortalityFrom } from '#actuarial';
import type { MortalityBySex, Sex, VersionRef } from '#contracts';

export function tableRef({ table: id, version }: MortalitySource): VersionRef | undefined {
  return id === undefined || version === undefined ? undefined : { id, version };
}

export function basisFor(
  { mortality, interest, deathTiming }: Omit<Basis, 'mortality'> & { mortality: MortalityBySex },
  sex: Sex,
  tables: TableLookup,
): Basis {
  return { mortality: mortalityFrom(mortality[sex], tables), interest, deathTiming };
}
