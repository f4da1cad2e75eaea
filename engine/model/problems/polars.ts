import type { Terms } from './terms.ts';
import type { Wording } from './wording.ts';

/** What Polars itself refuses. Types have Python's names. */
export type PolarsProblem =
  | { kind: 'duplicate-column'; name: string }
  | { kind: 'cannot-convert'; column: string; values: string; from: string; to: string }
  | { kind: 'integer-overflow'; value: string }
  | { kind: 'unreadable-cell'; column: string; value: string; to: string }
  | { kind: 'unsuited-type'; operation?: string; type: string; wants?: string }
  | { kind: 'unmatched-types'; operation: 'Arithmetic' | 'A comparison' | 'One column'; left: string; right: string }
  | { kind: 'not-one-value'; what: string }
  | { kind: 'uneven-results' }
  | { kind: 'unlike-tables'; first: string; second: string }
  | { kind: 'unsorted-column'; operation: string }
  | { kind: 'bad-pattern'; reason: string }
  | { kind: 'list-arithmetic' }
  | { kind: 'far-date' }
  | { kind: 'engine-refused'; detail: string }
  | { kind: 'engine-lacks'; what?: string };

const isDay = (type: string) => /^(Date|Time|date)/.test(type);

function conversion(from: string, to: string, { blank }: Terms): string {
  if (from === 'String' && isDay(to))
    return `Give the format, as in str.to_date("%d/%m/%Y"), or pass strict=False to make such values ${blank}.`;
  return to === 'Enum' ? 'Add it to the categories.' : `Pass strict=False to make such values ${blank}.`;
}

function cure(types: string[]): string {
  if (!types.includes('String')) return 'Convert one side with cast.';
  return types.some(isDay)
    ? 'Write a date as date(2024, 2, 29), or convert the text with str.to_date().'
    : 'Write a number without quotes, or convert one side with cast(pl.Float64) or cast(pl.String).';
}

const named = (type: string, { values }: Terms) => values(type).replace(/^String$/, 'text (String)');

export const polarsWording: Wording<PolarsProblem> = {
  'duplicate-column': ({ name }) => `There would be a duplicate: two columns called “${name}”. Rename one with alias.`,
  'cannot-convert': ({ column, values, from, to }, terms) =>
    `The conversion of “${column}” from ${terms.values(from)} to ${terms.values(to)} failed at ${values}. ${conversion(from, to, terms)}`,
  'integer-overflow': ({ value }) =>
    `The result ${value} is too large for 64 bits. Change the column’s type to a decimal or a float first, or write float(a) * b.`,
  'unreadable-cell': ({ column, value, to }, terms) =>
    `Could not parse “${value}” in the column “${column}” as ${terms.value(to)}. Give its type in schema_overrides, list the value in null_values, or pass infer_schema_length=None.`,
  'unsuited-type': ({ operation, type, wants }, terms) =>
    `${operation === undefined ? 'This' : `“${operation}”`} ${wants === undefined ? 'is not supported for' : `needs ${named(wants, terms)}, but was given`} ${named(type, terms)}. Convert it first, with cast${type === 'String' ? ' or str.to_date' : ''}.`,
  'unmatched-types': ({ operation, left, right }, terms) =>
    `${operation} cannot mix ${named(left, terms)} and ${named(right, terms)}. ${cure([left, right])}`,
  'not-one-value': ({ what }) =>
    `${what} must be one value, not a column. Use an aggregate such as max(), or the form that gives a list for each row, such as int_ranges.`,
  'uneven-results': () =>
    'The columns would have different lengths. Each expression must give a value for each row, or just one.',
  'unlike-tables': ({ first, second }) =>
    `The tables to stack have different schemas: ${first}, and ${second}. Pass how="diagonal_relaxed" to match columns by name and widen their types.`,
  'unsorted-column': ({ operation }, { blanks }) =>
    `${operation} needs its column sorted, with no ${blanks}. Sort by it first.`,
  'bad-pattern': ({ reason }) => `The regex is not valid: ${reason}. For plain text, pass literal=True.`,
  'list-arithmetic': () =>
    'Arithmetic on lists works on one column of numbers, written inside the select or with_columns that uses it. Elsewhere, use list.eval(pl.element() * 2).',
  'far-date': () => 'A date would lie outside the calendar, which ends some 262,000 years from now.',
  'engine-refused': ({ detail }) => detail,
  'engine-lacks': ({ what }) => `Skimsheet’s build of Polars cannot do this${what === undefined ? '' : ` (${what})`}.`,
};
