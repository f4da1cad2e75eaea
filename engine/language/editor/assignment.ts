import { unquoteName } from './names.ts';

export interface Assignment {
  name: string;
  formula: string;
  /** Where `formula` starts in the text. */
  offset: number;
}

// A plain name may end in a unit, as in `Total (EUR)`, but holds no quote, open bracket or comparison.
const NAMED = /^\s*(`(?:[^`]|``)*`\s*|(?:[^`'"=<>!()[\]{}\n]|\([^`'"=<>()\n]*\))+)=(?!=)\s*/;

/** Splits `total = qty * price`. Text that names no column, such as `a == b` or `=IF(a = 1, 2, 3)`, gives null. */
export function splitAssignment(text: string): Assignment | null {
  const [start, written = ''] = NAMED.exec(text) ?? [];
  const name = written.trim();
  if (start === undefined || name === '') return null;
  return {
    name: name.startsWith('`') ? unquoteName(name) : name,
    formula: text.slice(start.length).trimEnd(),
    offset: start.length,
  };
}
