import type { Message, Variable } from './message.ts';

// The facts in other code's errors, whose own words are never shown.

/** The system's code for a failure, such as `ENOENT`, to show in place of its words. */
export function systemCause(error: unknown): Variable {
  const { code, cause } = Object(error) as { code?: unknown; cause?: unknown };
  if (typeof code === 'string') return code;
  return cause === undefined ? { code: 'cause-unknown' } : systemCause(cause);
}

const YAML_FAULTS: Partial<Record<string, Message>> = {
  BAD_INDENT: { code: 'yaml-invalid.indentation' },
  BLOCK_AS_IMPLICIT_KEY: { code: 'yaml-invalid.nesting' },
  DUPLICATE_KEY: { code: 'yaml-invalid.repeated-key' },
  MULTIPLE_DOCS: { code: 'yaml-invalid.several-documents' },
  TAB_AS_INDENT: { code: 'yaml-invalid.tab' },
};

/** For what the `yaml` package throws. Only its errors in resolving aliases and merges have no position. */
export function yamlFault(error: unknown): Message {
  const { code = '', linePos } = error as { code?: string; linePos?: { line: number; col: number }[] };
  const [position] = linePos ?? [];
  if (!position) return { code: 'yaml-alias-unusable' };
  const advice = YAML_FAULTS[code] ?? { code: 'yaml-invalid.syntax' };
  return { code: 'yaml-invalid', line: position.line, column: position.col, advice };
}
