import type { ReactNode } from 'react';
import { figure } from '../language/format.ts';
import { term } from '../language/term.ts';

export type Fact = [label: ReactNode, value: ReactNode];

const isPresent = ([, value]: Fact): boolean => value !== undefined && value !== '' && value !== false;

function Pairs({ facts, className }: { facts: Fact[]; className: string }): ReactNode {
  return (
    <dl className={className}>
      {facts.filter(isPresent).map(([label, value], index) => (
        <div key={index}>
          <dt>{label}</dt>
          <dd>{value}</dd>
        </div>
      ))}
    </dl>
  );
}

/** One labelled line for each value that is present. */
export function Facts({ facts, figures }: { facts: Fact[]; figures?: boolean }): ReactNode {
  return <Pairs facts={facts} className={figures ? 'facts figures' : 'facts'} />;
}

/** The few figures that a page is about. */
export function Headlines({ facts }: { facts: Fact[] }): ReactNode {
  return <Pairs facts={facts} className="headlines" />;
}

/** Amounts in a column, over the total that the service gave for them. */
export function Breakdown({
  amounts,
  total,
  nameOf = term,
}: {
  amounts: Record<string, string | undefined>;
  total: Fact;
  nameOf?: (name: string) => ReactNode;
}): ReactNode {
  const lines = Object.entries(amounts).map(([name, amount]): Fact => [nameOf(name), figure(amount)]);
  return <Pairs facts={[...lines, total]} className="facts figures totalled" />;
}
