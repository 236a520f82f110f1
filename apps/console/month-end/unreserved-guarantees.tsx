import type { ReactNode } from 'react';
import { sentence } from '#errors';
import { figure } from '../language/format.ts';
import { language } from '../language/language.ts';
import { Warnings } from '../parts/states.tsx';

/** Policies with a guarantee for which their rule holds nothing. */
export function UnreservedGuarantees({ count = 0 }: { count: number | undefined }): ReactNode {
  if (count === 0) return null;
  return (
    <Warnings warnings={[sentence({ code: 'guarantees-unreserved', count: figure(count) }, language())]} />
  );
}
