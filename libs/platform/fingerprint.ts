import { createHash } from 'node:crypto';
import { canonicalJson } from '#contracts';

export function fingerprint(value: unknown): string {
  return createHash('sha256').update(canonicalJson(value)).digest('hex');
}
