// Polars' errors, which are bare text, as problems.
import { basename } from 'node:path';
import { nearest } from '../model/nearest.ts';
import { ProblemError, type Problem } from '../model/problem.ts';

const SHORT: Record<string, string> = {
  str: 'String',
  bool: 'Boolean',
  cat: 'Categorical',
  i: 'Int',
  u: 'UInt',
  f: 'Float',
  'dyn int': 'a whole number',
  'dyn float': 'a number',
};

/** `list[i64]` as `List[Int64]`. */
const typeName = (rust = '') =>
  rust
    .replace(/\b(?:[iuf](?=\d)|dyn \w+|str\b|bool\b|cat\b)/g, (short) => SHORT[short] ?? short)
    .replace(/^(?!a )./, (first) => first.toUpperCase());

const namesIn = (list = '') =>
  [...list.matchAll(/"((?:[^"\\]|\\.)*)"/g)].map(([, name = '']) => name.replace(/\\(["\\])/g, '$1'));

/** A plan raises an error by casting its message to a number. The message starts with this. */
export const OWN_FAULT = 'skimsheet fault: ';

type Parts = (string | undefined)[];

const KNOWN: [RegExp, (parts: Parts) => Problem][] = [
  [
    /unable to find column "(.*?)"; valid columns: (.*)/,
    ([name = '', valid]) => ({ kind: 'unknown-column', name, nearest: nearest(name, namesIn(valid)) }),
  ],
  [
    /^not found: (cannot get the -?\d+-th column.*)/,
    ([detail = '']) => ({ kind: 'engine-refused', detail: plain(detail) }),
  ],
  [/^not found: '\w+' on column: '(.*?)' is invalid/, ([name = '']) => ({ kind: 'unknown-column', name })],
  [/^not found: (?:column )?["']?(.*?)["']?(?: not found.*)?$/m, ([name = '']) => ({ kind: 'unknown-column', name })],
  [
    /(?:duplicate output name|^the name|[Cc]olumn with name|duplicate column name|^duplicate: column) '(.*?)'/,
    ([name = '']) => ({ kind: 'duplicate-column', name }),
  ],
  [
    /^duplicate: (?:duplicate column name (.*)|(.*) is already in output column names|cannot add row_index with name '(.*?)':)/,
    (names) => ({ kind: 'duplicate-column', name: names.find(Boolean) ?? '' }),
  ],
  // Before conversions, since `checkedSorted` raises this through one.
  [/argument in operation '(\w+)' is not sorted/, ([operation = '']) => ({ kind: 'unsorted-column', operation })],
  [
    new RegExp(`failed in column .*?: \\["${OWN_FAULT}(.*?)"[,\\]]`),
    ([detail = '']) => ({ kind: 'engine-refused', detail: plain(detail) }),
  ],
  // The two casts with which formulas and sums check their whole numbers. Polars casts a length to UInt64 in the same way.
  [
    /conversion from (?:`i128` to `(?:i64|u64(?!.*: \[-))`|`f64` to `decimal\[38,0\]`) failed in column .*?: \[([^,\]]*)/,
    ([value = '']) => ({ kind: 'integer-overflow', value }),
  ],
  [
    /conversion from `(.*?)` to `(.*?)` failed in column '(.*?)' for .*?: \[(.*)\]/,
    ([from, to, column = '', values = '']) => ({
      kind: 'cannot-convert',
      column,
      values,
      from: typeName(from),
      to: typeName(to),
    }),
  ],
  [
    /could not parse `(.*?)` as dtype `(.*?)` at column '(.*?)' \(/s,
    ([value = '', to, column = '']) => ({
      kind: 'unreadable-cell',
      column,
      value: value.slice(0, 80),
      to: typeName(to),
    }),
  ],
  [
    /arithmetic on dtypes (.*?) and (.*?) is not allowed/,
    ([left, right]) => ({
      kind: 'unmatched-types',
      operation: 'Arithmetic',
      left: typeName(left),
      right: typeName(right),
    }),
  ],
  [
    /^\S+ not allowed on (.*?) and (.*)/,
    ([left, right]) => ({
      kind: 'unmatched-types',
      operation: 'Arithmetic',
      left: typeName(left),
      right: typeName(right),
    }),
  ],
  [
    /cannot compare string with numeric/,
    () => ({ kind: 'unmatched-types', operation: 'A comparison', left: 'String', right: 'a number' }),
  ],
  [
    /cannot compare 'date\/datetime\/time' to a string/,
    () => ({ kind: 'unmatched-types', operation: 'A comparison', left: 'Date', right: 'String' }),
  ],
  [
    /comparison between series .* of dtype: (.*) and series .* of dtype: (.*)/,
    ([left, right]) => ({
      kind: 'unmatched-types',
      operation: 'A comparison',
      left: typeName(left),
      right: typeName(right),
    }),
  ],
  [
    /failed to determine supertype of (.*?) and (.*)/,
    ([left, right]) => ({
      kind: 'unmatched-types',
      operation: 'One column',
      left: typeName(left),
      right: typeName(right),
    }),
  ],
  [
    /invalid series dtype: expected `(.*?)`, got `(.*?)`/,
    ([wants, type]) => ({ kind: 'unsuited-type', wants, type: typeName(type) }),
  ],
  [
    /expected (\w+) data type for \w+ operation, got: (.*)/,
    ([wants, type]) => ({ kind: 'unsuited-type', wants, type: typeName(type) }),
  ],
  [
    /(filter) predicate must be of type `(\w+)`, got `(.*?)`/,
    ([operation, wants, type]) => ({ kind: 'unsuited-type', operation, wants, type: typeName(type) }),
  ],
  [
    /`(\w+)` operation not supported for dtype `(.*?)`/,
    ([operation, type]) => ({
      kind: 'unsuited-type',
      operation: operation?.replace(/^bitand$/, '&').replace(/^bitor$/, '|'),
      type: typeName(type),
    }),
  ],
  [
    /non-scalar (\w+) passed to `(\w+)`/,
    ([name, callee]) => ({ kind: 'not-one-value', what: `The ${name} of ${callee}` }),
  ],
  [
    /zip node received non-equal|unable to add a column of length|Series length \d+ doesn't match|series length \d+ doesn't match/,
    () => ({ kind: 'uneven-results' }),
  ],
  [
    /same schema,got\nSchema \{ fields: (\{.*?\}), meta.*\nSchema \{ fields: (\{.*?\}), meta/,
    ([first = '', second = '']) => ({ kind: 'unlike-tables', first, second }),
  ],
  [/regex parse error:.*\nerror: ([^\n]*)/s, ([reason = '']) => ({ kind: 'bad-pattern', reason })],
  [/\(os error 2\): (.*)/, ([path = '']) => ({ kind: 'missing-file', file: basename(path) })],
  [
    /expanded paths were empty.*?inner: "(.*?)"/,
    ([pattern = '']) => ({ kind: 'no-match', pattern: basename(pattern) }),
  ],
  [/activate '(?:list|array)_arithmetic/, () => ({ kind: 'list-arithmetic' })],
  [/^Expected valid datetime|^(?:invalid or )?out-of-range date/, () => ({ kind: 'far-date' })],
  [/^unknown variant `(\w+)`/, ([what]) => ({ kind: 'engine-lacks', what })],
  [
    /at line \d+ column \d+$|[Pp]anic|\.rs:\d|^not implemented|not yet implemented|activate .* feature|unreachable/,
    () => ({ kind: 'engine-lacks' }),
  ],
];

/** Polars' own sentence, without the plan, the step names and the Rust that it comes wrapped in. */
function plain(message: string): string {
  const text = message
    .replace(/(: '\w+'( input)?( failed( to resolve)?)?)+$/, '')
    .replace(/\b(_+POLARS\w+)/g, 'a result')
    .replace(/=(true|false)\b/g, (_, flag: string) => (flag === 'true' ? '=True' : '=False'))
    .replace(/([^.:\s])\n\n/g, '$1. ')
    .replace(/\s+/g, ' ')
    .trim()
    .slice(0, 600);
  return `${text.charAt(0).toUpperCase()}${text.slice(1)}${/[.?]$/.test(text) ? '' : '.'}`;
}

/** A system's error in writing stays as it is, because only the caller knows which of the user's files it is about. */
export function complaintOf(error: unknown): unknown {
  if (!(error instanceof Error) || error instanceof ProblemError || /\(os error (?!2\):)/.test(error.message))
    return error;
  const [message = ''] = error.message.split(
    /\s*(?:Resolved plan until failure|This error occurred (?:with|in) the following|Error originated|Original error:)/,
  );
  for (const [pattern, problem] of KNOWN) {
    const found = pattern.exec(message);
    if (found) return new ProblemError(problem(found.slice(1)));
  }
  return new ProblemError({ kind: 'engine-refused', detail: plain(message) });
}
