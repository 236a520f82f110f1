import { CodedError, type Message, sentence, storedMessage } from '#errors';
import { Failure } from '../api/client.ts';
import { language } from '../language/language.ts';

/** Leaves out the advice that is for a program or the command line, where a form has a field instead. */
function forForms(message: Message): Message {
  if (message.code === 'book-is-current') return { code: 'sentences', parts: message.warnings };
  if (message.code === 'cash-accounted-for') return { code: 'version-moved-money', version: message.version };
  return message;
}

function messageFor(error: Error): Message {
  if (error instanceof CodedError) return error.coded;
  if (!(error instanceof Failure)) return { code: 'console-defect' };
  if (!error.problem) return { code: 'service-did-not-answer' };
  // A newer service may send a code that this console does not have.
  const { code, variables, detail } = error.problem;
  return forForms(storedMessage({ ...variables, code }, detail));
}

/** An error in the reader's language. */
export const describeError = (error: Error): string => sentence(messageFor(error), language());
