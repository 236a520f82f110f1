import { type Message, type MessageCode, sentence } from './message.ts';

/** A failure that a user can understand and act on. `message` is the English sentence, for programs that read only that. */
export abstract class CodedError extends Error {
  constructor(readonly coded: Message) {
    super(sentence(coded, 'en'));
  }

  get code(): MessageCode {
    return this.coded.code;
  }
}

const asMessage = (given: Message | string): Message =>
  typeof given === 'string' ? { code: 'text', text: given } : given;

/** A request, a file or a policy's data cannot be used. The message says what to change. */
export class InputError extends CodedError {
  override readonly name: string = 'InputError';

  /** The request field at fault, where there is one. */
  readonly field: string | undefined;

  constructor(message: Message, field?: string);
  /** @deprecated Give a message with a code, which can be worded in any language. */
  // eslint-disable-next-line @typescript-eslint/unified-signatures
  constructor(message: string, field?: string);
  constructor(message: Message | string, field?: string) {
    super(asMessage(message));
    this.field = field;
  }
}

/** The work's result, or the fault that it found in its input. Any other error is thrown. */
export function orInputError<Result>(work: () => Result): Result | InputError {
  try {
    return work();
  } catch (error) {
    if (error instanceof InputError) return error;
    throw error;
  }
}

/** A business rule forbids what was asked. The rule is the code, up to any dot: `sale-pending.maturity`. */
export class Refusal extends InputError {
  readonly rule: string;

  /** The English sentence, without the rule that `message` adds to it. */
  readonly reason: string;

  constructor(message: Message);
  /** @deprecated Give a message whose code names the rule. */
  constructor(rule: string, reason: string);
  constructor(given: Message | string, text = '') {
    super(typeof given === 'string' ? asMessage(text) : given);
    this.rule = typeof given === 'string' ? given : given.code.replace(/\..*/, '');
    this.reason = this.message;
    this.message = sentence(messageOf(this), 'en');
  }
}

/** The machine, a setting or a data folder is not as Hoken needs it. It is the operator's to mend. */
export class SetupError extends CodedError {
  override readonly name = 'SetupError';
}

/** Something that the code relies on is not so: a defect in Hoken. It is logged with its stack, and never shown. */
export class InvariantError extends Error {
  override readonly name = 'InvariantError';
}

/** All that an error has to say, which for a refusal includes its rule. In English it is the error's `message`. */
export function messageOf(error: CodedError): Message {
  return error instanceof Refusal
    ? { code: 'refused-by-rule', reason: error.coded, rule: error.rule }
    : error.coded;
}
