type Rates = Record<number, string | number>;

const ys = (rates: Rates): string =>
  `<Axis>${Object.entries(rates)
    .map(([at, rate]) => `<Y t="${at}">${rate}</Y>`)
    .join('')}</Axis>`;

function table(axes: string[], values: string, metaData: string): string {
  const definitions = axes.map((name) => `<AxisDef><AxisName>${name}</AxisName></AxisDef>`).join('');
  return `<Table><MetaData>${metaData}${definitions}</MetaData><Values>${values}</Values></Table>`;
}

export function oneAxis(rates: Rates, metaData = '', axis = 'Age'): string {
  return table([axis], ys(rates), metaData);
}

export function twoAxes(rows: Record<number, Rates>, axes = ['Age', 'Duration']): string {
  return table(
    axes,
    Object.entries(rows)
      .map(([at, rates]) => `<Axis t="${at}">${ys(rates)}</Axis>`)
      .join(''),
    '',
  );
}

export function xtbml(tables: string[], contentType = 'Insured Lives Mortality'): string {
  return `<?xml version="1.0"?><XTbML><ContentClassification><ContentType>${contentType}</ContentType>
    <TableName>Sample</TableName></ContentClassification>${tables.join('')}</XTbML>`;
}
