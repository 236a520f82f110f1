import path from 'node:path';
import ts from 'typescript';

const PROGRAM = `
  import { addMonths, at } from 'hoken/actuarial';
  import { type Message, type RatingCell, inWords, sentence } from 'hoken/contracts';

  export const values = [addMonths('2024-01-31', 1), at(Float64Array.of(1), 0), inWords('sumAssured')];
  export const word = (message: Message, cell: RatingCell) => [sentence(message, 'ja'), cell];`;

it("strikes out the accidental exports in a user's editor, and no others", () => {
  const file = path.resolve('program.ts');
  const editor = ts.createLanguageService({
    ...ts.sys,
    useCaseSensitiveFileNames: () => true,
    getCompilationSettings: () => ({ module: ts.ModuleKind.NodeNext, strict: true, types: [] }),
    getDefaultLibFileName: ts.getDefaultLibFilePath,
    getScriptFileNames: () => [file],
    getScriptVersion: () => '1',
    getScriptSnapshot: (name) =>
      ts.ScriptSnapshot.fromString(name === file ? PROGRAM : ts.sys.readFile(name)),
  });
  expect(editor.getSemanticDiagnostics(file).map(({ messageText }) => messageText)).toEqual([]);
  const struckOut = editor
    .getSuggestionDiagnostics(file)
    .filter(({ reportsDeprecated }) => reportsDeprecated)
    .map(({ start, length }) => PROGRAM.slice(start, start + length).replace('type ', ''));
  expect(new Set(struckOut)).toEqual(new Set(['at', 'inWords', 'RatingCell']));
});
