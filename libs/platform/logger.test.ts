import { InputError, InvariantError, SetupError } from '#errors';
import { safeMessage } from './logger.ts';

it.each([
  [new InputError({ code: 'cell-not-a-date', text: 'Yamada' }), 'InputError cell-not-a-date'],
  [new SyntaxError('Unexpected token in "Yamada"'), 'SyntaxError'],
  [new InvariantError('A policy has no version.'), 'A policy has no version.'],
  [
    new SetupError({ code: 'signing-key-too-short', least: 32 }),
    'A signing key needs at least 32 characters.',
  ],
])("logs what is wrong, and no user's value (%#)", (error, logged) => {
  expect(safeMessage(error)).toBe(logged);
});
