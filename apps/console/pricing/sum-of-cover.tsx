import type { ReactNode } from 'react';
import { figure } from '../language/format.ts';
import { term } from '../language/term.ts';

/** In a column of sums assured, one that is a monthly income or a daily benefit says so. */
export function SumOfCover({ sum, plan }: { sum: string; plan: string | undefined }): ReactNode {
  const name = term('sumAssured', plan);
  return (
    <>
      {name !== term('sumAssured') && <span className="note">{name} </span>}
      {figure(sum)}
    </>
  );
}
