import { useMutation } from '@tanstack/react-query';
import { type ReactNode, useId } from 'react';
import { InputError, yamlFault } from '#errors';
import { Form } from './form.tsx';
import { Fault } from './states.tsx';

const EXAMPLE_TABLES = import.meta.glob<string>('../../../examples/tables/*.csv', {
  query: '?raw',
  import: 'default',
  eager: true,
});

/** A server takes no path, so an example's `file` gives way to that table's rates, as it does in the CLI. */
function withRates(_key: unknown, value: unknown): unknown {
  if (typeof value !== 'object' || value === null || !('file' in value)) return value;
  const { file, ...rest } = value;
  const table = EXAMPLE_TABLES[String(file).replace('../', '../../../examples/')];
  if (table === undefined) throw new InputError({ code: 'example-table-unknown', file: String(file) });
  const rows = [...table.matchAll(/^(\d+),(.+)$/gm)];
  return { startAge: Number(rows[0]?.[1]), rates: rows.map((row) => Number(row[2])), closed: true, ...rest };
}

async function parseDocument(text: string): Promise<object> {
  const { parse } = await import('yaml');
  try {
    return parse(text, withRates, { merge: true }) as object;
  } catch (error) {
    throw error instanceof InputError ? error : new InputError(yamlFault(error));
  }
}

interface YamlFormProps {
  label: string;
  example: string;
  submit: string;
  /** The service checks the document. */
  send: (document: object) => Promise<unknown>;
}

/** For inputs with too many parts for a form, which actuaries keep as files. */
export function YamlForm({ label, example, submit, send }: YamlFormProps): ReactNode {
  const id = useId();
  const sending = useMutation({
    mutationFn: async (text: string) => send(await parseDocument(text)),
  });
  return (
    <>
      <Form
        submit={submit}
        busy={sending.isPending}
        onSubmit={({ document = '' }) => sending.mutate(document)}
      >
        <div className="field whole">
          <label htmlFor={id}>{label}</label>
          <textarea
            id={id}
            name="document"
            defaultValue={example}
            rows={Math.min(24, example.split('\n').length + 1)}
            wrap="off"
            spellCheck={false}
          />
        </div>
      </Form>
      <Fault error={sending.error} />
    </>
  );
}
