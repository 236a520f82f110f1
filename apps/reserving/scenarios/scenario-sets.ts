import { MOST_CLASSES, MOST_SCENARIOS, MOST_SCENARIO_MONTHS, type ScenarioSet } from '#contracts';
import { InputError } from '#errors';
import { Problem, found, lock } from '#platform';
import type { Tx } from '../infrastructure/tx.ts';
import { bytesOf, floatsOf, joined } from './floats.ts';

/** Scenarios are stored, and worked on, this many at a time. */
export const BLOCK_SCENARIOS = 250;

/** Imported paths, one after another. */
export interface StoredPaths {
  months: number;
  values: Float64Array;
}

export async function readSet(tx: Tx, id: string): Promise<ScenarioSet> {
  const rows = await tx.scenarioClass.findMany({ where: { setId: id }, orderBy: { name: 'asc' } });
  const { scenarios, months } = found(rows.at(0), { code: 'scenario-set-not-found', id });
  return { id, scenarios, months, classes: rows.map(({ name, file, sha256 }) => ({ name, file, sha256 })) };
}

export async function readPaths(
  tx: Tx,
  { id: setId, months }: ScenarioSet,
  name: string,
  first: number,
): Promise<StoredPaths> {
  const { paths } = await tx.scenarioBlock.findUniqueOrThrow({
    where: { setId_name_first: { setId, name, first } },
  });
  return { months, values: floatsOf(paths) };
}

/** Adds a class to a set. One that is there never changes, so a run can be repeated. */
export async function storeClass(
  tx: Tx,
  { setId, name, file, sha256 }: Record<'setId' | 'name' | 'file' | 'sha256', string>,
  paths: AsyncIterable<Float64Array>,
): Promise<void> {
  await lock(tx, `scenario set ${setId}`);
  const classes = await tx.scenarioClass.findMany({ where: { setId } });
  if (classes.some((known) => known.name === name))
    throw new Problem('conflict', { code: 'scenario-class-exists', id: setId, name });
  if (classes.length >= MOST_CLASSES)
    throw new InputError({ code: 'too-many-scenario-classes', most: MOST_CLASSES }, 'class');

  let [scenarios, months] = [0, 0];
  const block: Float64Array[] = [];
  const store = async (): Promise<void> => {
    const first = scenarios - block.length + 1;
    await tx.scenarioBlock.createMany({
      data: { setId, name, first, paths: bytesOf(joined(block.splice(0))) },
    });
  };
  for await (const path of paths) {
    months = path.length;
    if (++scenarios > MOST_SCENARIOS || months > MOST_SCENARIO_MONTHS)
      throw new InputError({
        code: 'scenario-set-too-large',
        file,
        scenarios: MOST_SCENARIOS,
        months: MOST_SCENARIO_MONTHS,
      });
    if (block.push(path) === BLOCK_SCENARIOS) await store();
  }
  if (block.length > 0) await store();

  const [other] = classes;
  if (other && (other.scenarios !== scenarios || other.months !== months))
    throw new InputError({
      code: 'scenario-classes-differ',
      file,
      scenarios,
      months,
      other: other.name,
      otherScenarios: other.scenarios,
      otherMonths: other.months,
    });
  await tx.scenarioClass.create({ data: { setId, name, scenarios, months, file, sha256 } });
}
