import { Problem } from '../problem.ts';

export const JSON_LIMITS = { bytes: 1024 * 1024, depth: 32, values: 150_000 };

/** Refuses a document that would be costly to validate, before any schema sees it. */
export function checkJsonLimits(document: unknown): void {
  let values = 0;
  const visit = (value: unknown, depth: number): void => {
    if (++values > JSON_LIMITS.values)
      throw new Problem('too-large', { code: 'json-too-many-values', limit: JSON_LIMITS.values });
    if (typeof value !== 'object' || value === null) return;
    if (depth > JSON_LIMITS.depth)
      throw new Problem('too-large', { code: 'json-too-deep', limit: JSON_LIMITS.depth });
    for (const inner of Object.values(value)) visit(inner, depth + 1);
  };
  visit(document, 1);
}
