import { MOST_CLASSES, MOST_SCENARIOS, MOST_SCENARIO_MONTHS, type ScenarioSet } from '#contracts';
import { InputError } from '#errors';
import { Problem, found, lock } from '#platform';
import type { Tx } from '../tx.ts';
import { bytesOf, floatsOf, joined } from './floats.ts';
import type { StoredPaths } from './tasks.ts';

/** Scenarios are stored, and worked on, this many at a time. */
export const BLOCK_SCENARIOS = 250;

export async function readSet(tx: Tx, id: string): Promise<ScenarioSet> {
  const rows = await tx.scenarioClass.findMany({ where: { setId: id }, orderBy: { name: 'asc' } });
  const { scenarios, months } = found(rows.at(0), `scenario set "${id}"`);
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
    throw new Problem(
      'conflict',
      `The set "${setId}" already has the class "${name}", which cannot change. Import into a set with another id.`,
    );
  if (classes.length >= MOST_CLASSES)
    throw new InputError(`A set may have up to ${MOST_CLASSES} classes.`, 'class');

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
      throw new InputError(
        `${file}: A set may have up to ${MOST_SCENARIOS} scenarios of ${MOST_SCENARIO_MONTHS} months.`,
      );
    if (block.push(path) === BLOCK_SCENARIOS) await store();
  }
  if (block.length > 0) await store();

  const [other] = classes;
  if (other && (other.scenarios !== scenarios || other.months !== months))
    throw new InputError(
      `${file} has ${scenarios} scenarios of ${months} months, but the class "${other.name}" has ${other.scenarios} of ${other.months}.`,
    );
  await tx.scenarioClass.create({ data: { setId, name, scenarios, months, file, sha256 } });
}
