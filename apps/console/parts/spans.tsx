import type { ReactNode } from 'react';

export interface Span {
  title: string;
  /** As it is shown. */
  amount: string;
  /** Where its bar begins and ends. These only place it. */
  from: number;
  to: number;
  tone: 'level' | 'rise' | 'fall' | 'mark';
}

/** Labelled amounts with a bar each, on one scale from `floor`: a waterfall, or a comparison. */
export function Spans({
  name,
  spans,
  floor = 0,
}: {
  name: string;
  spans: Span[];
  floor?: number;
}): ReactNode {
  const ends = spans.flatMap(({ from, to }) => [from, to]);
  const range = Math.max(floor, ...ends) - floor || 1;
  const place = (value: number): number => (100 * Math.max(0, value - floor)) / range;
  return (
    <table className="spans" aria-label={name}>
      <tbody>
        {spans.map(({ title, amount, from, to, tone }, index) => (
          <tr key={index} className={tone}>
            <th scope="row">{title}</th>
            <td className="figure">{amount}</td>
            <td>
              <div
                className="bar"
                style={{
                  marginLeft: `${place(Math.min(from, to))}%`,
                  width: `${Math.abs(place(to) - place(from))}%`,
                }}
              />
            </td>
          </tr>
        ))}
      </tbody>
    </table>
  );
}
