import type { ReactNode } from 'react';
import {
  Bar,
  CartesianGrid,
  ComposedChart,
  Legend,
  Line,
  ReferenceLine,
  Tooltip,
  XAxis,
  YAxis,
} from 'recharts';
import { figure, roughly } from '../language/format.ts';
import { term } from '../language/term.ts';
import { Facts } from './facts.tsx';

const COLOURS = [
  '#1d5c96',
  '#b85c00',
  '#2f7d5b',
  '#7a4fa3',
  '#b3261e',
  '#5b6673',
  '#0e7c8a',
  '#8a6d00',
] as const;

export interface Series<Row> {
  title: string;
  /** As the service gave it. It becomes a float only to place the mark. */
  value: (row: Row) => string | number | undefined;
  dashed?: boolean;
}

/** A reserve often runs along the cash value, so it is dashed to let both be seen. */
export function valueSeries<Name extends string>(names: Name[]): Series<Partial<Record<Name, string>>>[] {
  return names.map((name) => ({ title: term(name), value: (row) => row[name], dashed: name === 'reserve' }));
}

interface ChartProps<Row> {
  /** What a screen reader calls it. */
  name: string;
  rows: Row[];
  series: Series<Row>[];
  /** Numbers make a continuous axis, and text a category each. */
  x: (row: Row) => string | number;
  xTitle?: string;
  /** Names a row in the tooltip. By default, `x`. */
  labelOf?: (row: Row) => string;
  bars?: boolean;
  /** A logarithmic scale is for probabilities. A square root shows small counts beside large ones. */
  scale?: 'log' | 'sqrt';
  mark?: { x: number; title: string };
}

const AXIS = { stroke: '#5b6673', fontSize: 12, tickLine: false };
const GRID_COLOUR = '#e3e7ec';

export function Chart<Row>({
  name,
  rows,
  series,
  x,
  xTitle,
  labelOf,
  bars,
  scale,
  mark,
}: ChartProps<Row>): ReactNode {
  const data = rows.map((row) => ({ x: x(row), row }));
  const plotted = (one: Series<Row>) => (point: { row: Row }) => {
    const value = Number(one.value(point.row));
    return Number.isNaN(value) || (scale === 'log' && value <= 0) ? undefined : value;
  };
  const colourOf = (index: number): string | undefined => COLOURS[index % COLOURS.length];
  const continuous = !bars && typeof data[0]?.x === 'number';

  return (
    <ComposedChart
      responsive
      className="chart"
      width="100%"
      height={280}
      data={data}
      aria-label={name}
      stackOffset="sign"
      margin={{ top: 16, right: 16 }}
    >
      <CartesianGrid vertical={false} stroke={GRID_COLOUR} />
      <XAxis
        {...AXIS}
        dataKey="x"
        minTickGap={16}
        height={xTitle ? 42 : 28}
        label={xTitle && { value: xTitle, position: 'insideBottom', fill: AXIS.stroke, fontSize: 12 }}
        {...(continuous && {
          type: 'number',
          domain: ([low, high]: readonly [number, number]): [number, number] => [
            Math.floor(low),
            Math.ceil(high),
          ],
          ticks: wholeTicks(data.map((point) => Number(point.x))),
        })}
      />
      <YAxis
        {...AXIS}
        axisLine={false}
        niceTicks="snap125"
        width={64}
        tickFormatter={roughly}
        scale={scale}
        {...(scale === 'log' && {
          domain: [0.00001, 1],
          ticks: [0.00001, 0.0001, 0.001, 0.01, 0.1, 1],
          allowDataOverflow: true,
        })}
        {...(scale === 'sqrt' && {
          domain: [0, 'dataMax'],
          ticks: [0, 10, 50, 100, 250, 500, 1000, 2500, 5000].filter((tick) =>
            data.some((point) => series.some((one) => (plotted(one)(point) ?? 0) >= tick)),
          ),
        })}
      />
      <Tooltip
        isAnimationActive={false}
        content={({ payload }) => {
          const point = payload[0]?.payload as (typeof data)[number] | undefined;
          return (
            point && (
              <div className="tooltip">
                <strong>{labelOf?.(point.row) ?? point.x}</strong>
                <Facts figures facts={series.map((one) => [one.title, figure(one.value(point.row))])} />
              </div>
            )
          );
        }}
      />
      {series.length > 1 && <Legend itemSorter={null} iconType={bars ? 'square' : 'plainline'} />}
      {mark && (
        <ReferenceLine
          x={mark.x}
          stroke={AXIS.stroke}
          strokeDasharray="3 3"
          label={{ value: mark.title, position: 'top', fill: AXIS.stroke, fontSize: 12 }}
        />
      )}
      {series.map((one, index) =>
        bars ? (
          <Bar
            key={one.title}
            name={one.title}
            dataKey={plotted(one)}
            stackId="all"
            fill={colourOf(index)}
            maxBarSize={48}
            isAnimationActive={false}
          />
        ) : (
          <Line
            key={one.title}
            name={one.title}
            dataKey={plotted(one)}
            stroke={colourOf(index)}
            strokeWidth={2}
            strokeDasharray={one.dashed ? '5 4' : undefined}
            dot={rows.length < 3}
            isAnimationActive={false}
          />
        ),
      )}
    </ComposedChart>
  );
}

function wholeTicks(values: number[]): number[] {
  const [low, high] = [Math.floor(Math.min(...values)), Math.ceil(Math.max(...values))];
  const step = [1, 2, 5, 10].find((size) => (high - low) / size <= 12) ?? 20;
  const first = Math.ceil(low / step);
  return Array.from({ length: Math.floor(high / step) - first + 1 }, (_, index) => (first + index) * step);
}
