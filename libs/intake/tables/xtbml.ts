import { decode } from '../files/encoding.ts';
import type { Encoding, InputFile } from '../files/input-file.ts';
import { type Place, refusal } from '../files/refusal.ts';
import { type XmlElement, readXml, select } from '../files/xml.ts';
import type { Part, Publication } from './publication.ts';

const textAt = (parent: XmlElement, ...path: string[]): string => select(parent, ...path)[0]?.text ?? '';

export async function readXtbml(file: InputFile, encoding: Encoding): Promise<Publication> {
  const [root] = select(await readXml(file.name, decode(file, encoding)), 'XTbML');
  if (!root) throw refusal(file.name, { code: 'xml-not-xtbml' });
  const tables = select(root, 'Table');
  return {
    source: file.name,
    name: textAt(root, 'ContentClassification', 'TableName') || file.name,
    contentType: textAt(root, 'ContentClassification', 'ContentType'),
    units: [],
    parts: tables.map((table, at) =>
      partOf(table, tables.length > 1 ? { code: 'place-table', file: file.name, number: at + 1 } : file.name),
    ),
  };
}

function partOf(table: XmlElement, source: Place): Part {
  const axes = select(table, 'MetaData', 'AxisDef').map((axis) => ({
    name: textAt(axis, 'AxisName') || (axis.attributes.id ?? '').trim(),
    min: textAt(axis, 'MinScaleValue'),
    max: textAt(axis, 'MaxScaleValue'),
  }));

  /** Each `t` on the way down to a `Y` is a place on the next axis. */
  function pointsUnder(
    { name, attributes: { t }, text, children }: XmlElement,
    outer: number[],
  ): Part['points'] {
    const keys = t === undefined && name !== 'Y' ? outer : [...outer, t?.trim() ? Number(t) : NaN];
    if (name !== 'Y') return children.flatMap((child) => pointsUnder(child, keys));
    const parts = [source, ...keys.map((key, axis) => `${axes[axis]?.name ?? 'at'} ${key}`)];
    return [{ keys, cell: text, where: { code: 'place-within', parts } }];
  }

  const points = select(table, 'Values').flatMap((values) => pointsUnder(values, []));
  const odd = points.find(({ keys }) => keys.length !== points[0]?.keys.length);
  if (odd) throw refusal(odd.where, { code: 'table-axes-differ' });
  return {
    description: textAt(table, 'MetaData', 'TableDescription'),
    scalingFactor: textAt(table, 'MetaData', 'ScalingFactor'),
    axes,
    points,
  };
}
