import { inspect } from 'node:util';
import { CommanderError } from 'commander';
import { CodedError, type Message, messageOf, systemCause } from '#errors';
import { usageMessage } from './usage-errors.ts';

/** What to tell the user of a command that ended in `error`. */
export function failureMessage(error: unknown): Message | undefined {
  if (error instanceof CommanderError) return usageMessage(error);
  if (error instanceof CodedError) return messageOf(error);
  const { syscall, path } = Object(error) as NodeJS.ErrnoException;
  if (syscall === undefined) return { code: 'command-defect', stack: inspect(error) };
  const call = path === undefined ? syscall : `${syscall} ${path}`;
  return { code: 'system-call-failed', call, cause: systemCause(error) };
}
