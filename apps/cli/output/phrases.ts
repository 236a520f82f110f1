import type { VersionRef } from '#contracts';
import { grouped } from './layout.ts';

export function versioned(ref: VersionRef | undefined): string | undefined {
  return ref && `${ref.id} v${ref.version}`;
}

export function money(amount: string, currency: string): string {
  return `${grouped(amount)} ${currency}`;
}

export function byCurrency(amounts: Record<string, string>): string {
  return Object.entries(amounts)
    .map(([currency, amount]) => money(amount, currency))
    .join(', ');
}

export function warnings(messages: string[]): string {
  return messages.map((message) => `Warning: ${message}`).join('\n');
}

export function percent(rate: number): string {
  return `${Number((100 * rate).toFixed(4))}%`;
}
