import type { VersionRef } from '#contracts';
import type { Message } from '#errors';
import { say } from '../language.ts';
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

/** Text is a server's, which has worded it already. */
export function warnings(messages: (string | Message)[]): string {
  return messages.map((text) => say({ code: 'command-warning', text })).join('\n');
}

export function percent(rate: number): string {
  return `${Number((100 * rate).toFixed(4))}%`;
}

/** As the fund quotes it. */
export function unitPrice({ price, quotedPer }: { price: string; quotedPer?: number | undefined }): string {
  if (!quotedPer) return grouped(price);
  return `${grouped(Number((Number(price) * quotedPer).toPrecision(15)))} per ${grouped(quotedPer)} units`;
}
