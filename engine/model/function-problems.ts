import type { Problem } from './problem.ts';
import { counted, numeral, type Wording } from './problems/wording.ts';
import type { Terms } from './problems/terms.ts';

export type FunctionsProblem =
  /** `row` counts from 1, in the table as the step gets it. */
  | { kind: 'row-failed'; row?: number; given?: string; cause: Problem }
  | { kind: 'rows-failed'; name: string; rows: number; row?: number; cause: Problem }
  | { kind: 'lossy-argument'; of: 'digits' | 'time'; value?: string }
  | { kind: 'misfit-result'; value: string; type: string; inferred?: boolean }
  | { kind: 'needs-return-dtype'; cause?: Problem }
  | { kind: 'function-limit'; of: 'time' | 'steps' | 'memory' | 'depth' }
  | { kind: 'javascript-threw'; detail: string; line?: number }
  | { kind: 'bad-function'; name: string; detail: string; line?: number };

const onLine = (line?: number) => (line === undefined ? '' : ` (line ${line})`);

/**
 * `describe` words a nested problem. This file needs the whole `Problem` type, so in `problems/` it would make an
 * import cycle.
 */
export const functionsWording = (describe: (problem: Problem, terms: Terms) => string): Wording<FunctionsProblem> => ({
  'row-failed': ({ row, given, cause }, terms) =>
    `The function failed${row === undefined ? '' : ` in row ${numeral(row)}`}` +
    `${given === undefined ? '' : `, given ${given}`}. ${describe(cause, terms)}`,
  'rows-failed': ({ name, rows, row, cause }, terms) =>
    `${name} failed ${row === undefined ? `for ${counted(rows, 'value')}` : `in ${counted(rows, 'row')}`}, and gave ${terms.blank} there. ` +
    `${row === undefined ? '' : `The first is row ${numeral(row)}. `}${describe(cause, terms)}`,
  'lossy-argument': ({ of, value }) =>
    of === 'digits'
      ? `A JavaScript number cannot hold every digit of ${value}. Pass the column with .cast(pl.String), or round it first.`
      : 'A JavaScript Date cannot hold parts of a millisecond. Pass the column with .cast(pl.String), or return pl.Datetime("ms").',
  'misfit-result': ({ value, type, inferred }, { values }) =>
    `It gave ${value}, which does not fit the type ${values(type)}.` +
    (inferred ? ' That type was inferred; set return_dtype to choose another.' : ''),
  'needs-return-dtype': ({ cause }, terms) =>
    (cause ? `The function failed on the first rows. ${describe(cause, terms)} ` : '') +
    'The type of its results could not be inferred. Set it, as in return_dtype=pl.String.',
  'function-limit': ({ of }) =>
    ({
      time: 'It ran too long for one row. Look for an endless loop.',
      steps: 'It did too much work for one row. Look for an endless loop.',
      memory: 'It took more memory than a function may.',
      depth: 'It calls itself without end, or its result is nested too deeply.',
    })[of],
  'javascript-threw': ({ detail, line }) => `${detail}${onLine(line)}`,
  'bad-function': ({ name, detail, line }) => `The function “${name}” cannot be used${onLine(line)}: ${detail}`,
});
