import fs from 'node:fs';
import { InvariantError, sentence } from '#errors';
import { failureMessage } from './failure.ts';
import { runCommand } from './program.ts';

it.each([
  ['polcy', 'usage.unknown-command'],
  ["it's", 'usage.unknown-command'],
  ['status --jsn', 'usage.unknown-option'],
  ['status --la', 'usage.unknown-option'],
  ['policy show', 'usage.argument-missing'],
  ['status --url', 'usage.option-value-missing'],
  ['policy borrow P', 'usage.option-missing'],
  ['surrender quote P --bind --date 2025-01-01', 'usage.options-conflict'],
  ['policy show P Q', 'usage.too-many-arguments.one'],
  ['demo now', 'usage.too-many-arguments'],
  ['status --lang fr', 'usage.option-value-invalid'],
  ['policy switch P --allocation equity', 'usage.option-value-invalid'],
  ['status nothing', 'usage.argument-invalid'],
])('reads the facts of what is wrong with "hoken %s"', async (command, code) => {
  const error = await runCommand(command.split(' ')).catch((thrown) => thrown);
  const message = failureMessage(error);
  expect(message.parts[0].code).toBe(code);
  expect(sentence(message, 'en')).toBe(`${error.message}\nAdd --help to see what the command takes.`);
});

it("gives the system's code for a call that it refused", async () => {
  const error = await fs.promises.mkdir('no/such/folder').catch((thrown) => thrown);
  expect(sentence(failureMessage(error), 'en')).toBe('The system refused "mkdir no/such/folder" (ENOENT).');
});

it('owns up to a defect, with its stack', () => {
  expect(sentence(failureMessage(new InvariantError('No such state.')), 'en')).toMatch(
    /^This is a defect in Hoken.*No such state\.\n\s+at .*failure\.test\.ts/s,
  );
});
