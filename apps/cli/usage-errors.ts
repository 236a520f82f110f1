import type { CommanderError } from 'commander';
import type { Message } from '#errors';

// Commander gives the kind of a mistake as a code, but the names in it only inside its sentence.

type Reader = [facts: RegExp, message: (first: string, second: string, third: string) => Message];

/** A parser of Hoken's has worded its reason already. */
function reasonOf(text: string): Message {
  const choices = /^Allowed choices are (.*)\.$/.exec(text)?.[1];
  return choices ? { code: 'usage.choices', choices: choices.split(', ') } : { code: 'text', text };
}

const READERS: Partial<Record<string, Reader[]>> = {
  'commander.unknownCommand': [[/'(.*)'/s, (name) => ({ code: 'usage.unknown-command', name })]],
  'commander.unknownOption': [[/'(.*)'/s, (option) => ({ code: 'usage.unknown-option', option })]],
  'commander.missingArgument': [[/'(.*)'/, (name) => ({ code: 'usage.argument-missing', name })]],
  'commander.optionMissingArgument': [
    [/'(.*)'/, (option) => ({ code: 'usage.option-value-missing', option })],
  ],
  'commander.missingMandatoryOptionValue': [
    [/'(.*)'/, (option) => ({ code: 'usage.option-missing', option })],
  ],
  'commander.conflictingOption': [
    [/'(.*?)'.*'(.*)'/, (option, other) => ({ code: 'usage.options-conflict', option, other })],
  ],
  'commander.excessArguments': [
    [
      /'(.*)'\D*(\d+)\D*(\d+)/,
      (command, expected, given) =>
        expected === '1'
          ? { code: 'usage.too-many-arguments.one', command, given }
          : { code: 'usage.too-many-arguments', command, expected, given },
    ],
  ],
  'commander.invalidArgument': [
    [
      /^error: option '(.*?)' argument '(.*)' is invalid\. (.*)/s,
      (option, value, reason) => ({
        code: 'usage.option-value-invalid',
        option,
        value,
        reason: reasonOf(reason),
      }),
    ],
    [
      /'(.*)' is invalid for argument '(.*?)'\. (.*)/s,
      (value, name, reason) => ({ code: 'usage.argument-invalid', name, value, reason: reasonOf(reason) }),
    ],
  ],
};

function suggestionIn(text: string): Message[] {
  const names = /\n\(Did you mean (?:one of )?(.*)\?\)$/.exec(text)?.[1]?.split(', ');
  return names ? [{ code: names.length > 1 ? 'usage.suggestion.several' : 'usage.suggestion', names }] : [];
}

/** What is wrong with a command line. There is nothing to say where commander has shown the help instead. */
export function usageMessage({ code, message: text }: CommanderError): Message | undefined {
  if (code.startsWith('commander.help')) return undefined;
  const [mistake = { code: 'usage.unreadable' }] = (READERS[code] ?? []).flatMap(([facts, message]) => {
    const [matched, first = '', second = '', third = ''] = facts.exec(text) ?? [];
    return matched ? [message(first, second, third)] : [];
  });
  return { code: 'lines', parts: [mistake, ...suggestionIn(text), { code: 'usage.see-help' }] };
}
