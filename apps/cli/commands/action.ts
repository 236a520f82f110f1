import { Argument, type Command, InvalidArgumentError } from 'commander';
import { SERVICES, type ServiceName } from '#contracts';
import { InputError } from '#errors';
import { type Api, formatOf } from '../api/api.ts';
import { connect } from '../api/connect.ts';
import { say } from '../language.ts';
import { print } from '../output/print.ts';

export interface Invocation<Options> {
  api: Api;
  /** The first and second arguments, or '' where the command has none. */
  args: [string, string];
  options: Options;
}

/** Makes a command call the API, and print what comes back. */
export function calls<Result, Options = object>(
  command: Command,
  call: (invocation: Invocation<Options>) => Promise<Result>,
  forPeople: (result: Result) => string,
): void {
  command.action(async () => {
    const [first = '', second = ''] = command.args;
    const api = await connect(command.optsWithGlobals());
    print(command, await call({ api, args: [first, second], options: command.opts() as Options }), forPeople);
  });
}

export function wholeNumber(text: string): number {
  if (!/^\d+$/.test(text)) throw new InvalidArgumentError(say({ code: 'expected-whole-number' }));
  return Number(text);
}

export function countFromOne(text: string): number {
  if (!/^[1-9]\d{0,4}$/.test(text)) throw new InvalidArgumentError(say({ code: 'expected-count-from-one' }));
  return Number(text);
}

/** Lets an amount be typed as it is printed. */
export function amount(text: string): string {
  return /^\d{1,3}(,\d{3})+(\.\d+)?$/.test(text) ? text.replaceAll(',', '') : text;
}

export function withReadOptions(command: Command): Command {
  return command
    .option('--sheet <name>', 'the sheet of a workbook')
    .option(
      '--encoding <name>',
      'utf-8, utf-16le, utf-16be, shift_jis, euc-jp, gbk, big5, euc-kr or windows-1252',
    )
    .option('--date-order <order>', 'day-first or month-first')
    .option('--excel-dates', "five digits in a date column are Excel's count of days")
    .option('--decimal-mark <mark>', 'point or comma');
}

/** Gathers a repeated option. */
export function repeated(text: string, earlier?: string[]): string[] {
  return [...(earlier ?? []), text];
}

/** Gathers repeated `name=value` options. */
export function pairs(text: string, earlier: Record<string, string> = {}): Record<string, string> {
  const [, name, value] = /^([^=]+)=(.+)$/.exec(text) ?? [];
  if (name === undefined || value === undefined)
    throw new InvalidArgumentError(say({ code: 'expected-name-and-value' }));
  return { ...earlier, [name]: value };
}

/** Reads `equity=0.6,bond=0.4`. */
export function shares(text: string): Record<string, number> {
  const parts = text.split(',').flatMap((part) => Object.entries(pairs(part)));
  if (parts.some(([, share]) => Number.isNaN(Number(share))))
    throw new InvalidArgumentError(say({ code: 'expected-shares' }));
  return Object.fromEntries(parts.map(([fund, share]) => [fund, Number(share)]));
}

export function sheetFile(file: string): string {
  formatOf(file);
  return file;
}

export function decimal(text: string): number {
  if (!/^[-+]?\d*\.?\d+$/.test(text)) throw new InvalidArgumentError(say({ code: 'expected-decimal' }));
  return Number(text);
}

export function workbookFile(file: string): string {
  if (formatOf(file) !== 'xlsx') throw new InputError({ code: 'export-needs-xlsx' });
  return file;
}

export function withServices(command: Command, choices: readonly ServiceName[] = SERVICES): Command {
  return command.addArgument(new Argument('[service...]', 'by default all').choices(choices));
}

/** The services that a command's arguments name, or else all. */
export function servicesNamed({ args }: Command): readonly ServiceName[] {
  return args.length > 0 ? (args as ServiceName[]) : SERVICES;
}

export function withTimeout(command: Command): Command {
  return command.option(
    '--timeout <seconds>',
    'stop waiting once it has been held up this long',
    wholeNumber,
  );
}
