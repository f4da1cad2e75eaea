import { isNumeric } from '../column.ts';
import type { Kind } from '../dtype.ts';
import { expressionsWording, type ExpressionsProblem } from './expressions.ts';
import { framesWording, type FramesProblem } from './frames.ts';
import { polarsWording, type PolarsProblem } from './polars.ts';
import { counted, type Wording } from './wording.ts';

export type LanguageProblem =
  | ExpressionsProblem
  | FramesProblem
  | PolarsProblem
  | { kind: 'syntax'; detail: string }
  | { kind: 'unknown-column'; name: string; nearest?: string; bare?: boolean; maybeText?: boolean }
  | { kind: 'unknown-name'; name: string; nearest?: string }
  | { kind: 'unknown-table'; name: string; nearest?: string }
  | { kind: 'column-of-other-table'; table: string }
  | { kind: 'unknown-attribute'; owner: string; name: string; nearest?: string }
  | { kind: 'unknown-argument'; callee: string; name: string; nearest?: string; known: string[] }
  | { kind: 'missing-argument'; callee: string; name: string }
  | { kind: 'repeated-argument'; callee: string; name: string }
  | { kind: 'extra-arguments'; callee: string; most: number; found: number }
  | { kind: 'bad-argument'; callee: string; name: string; wants: string; found: string }
  | { kind: 'older-spelling'; old: string; now: string }
  | { kind: 'unsupported'; what: string; instead?: string }
  | { kind: 'raised'; exception: string; detail: string }
  | { kind: 'bad-operands'; operator: string; left: string; right: string }
  | { kind: 'wrong-type'; type: string; cannot: string }
  | { kind: 'ambiguous-truth' }
  | { kind: 'not-a-cell'; type: string }
  | { kind: 'mixed-column'; column: string; value: string; type: string }
  | { kind: 'uneven-columns'; column: string; rows: number; found: number }
  | { kind: 'unknown-function'; name: string; nearest?: string }
  | { kind: 'wrong-kind'; found: Kind; wants: string }
  | { kind: 'mixed-kinds'; operator: string; left: Kind; right: Kind }
  | { kind: 'not-a-moment'; text: string; wants: 'date' | 'time' }
  | { kind: 'needs-parentheses'; operator: string }
  | { kind: 'caret-is-xor' }
  | { kind: 'ampersand-is-and' }
  | { kind: 'not-a-table'; type: string }
  | { kind: 'source-replaced'; name: string }
  | { kind: 'write-left-out'; name: string }
  | { kind: 'nothing-to-paste' }
  | { kind: 'no-files-here' }
  | { kind: 'over-budget'; of: 'steps' | 'depth' | 'length' | 'size' };

const meant = (nearest?: string) => (nearest === undefined ? '' : ` Did you mean “${nearest}”?`);

const KINDS: Record<Kind, string> = {
  text: 'text',
  integer: 'a whole number',
  float: 'a number',
  decimal: 'a number',
  boolean: 'true or false',
  date: 'a date',
  time: 'a time',
  datetime: 'a date with a time',
  duration: 'a duration',
  nested: 'a list or a group of fields',
  binary: 'bytes',
  null: 'nothing',
};

function aboutBare(name: string, nearest?: string): string {
  if (/^[A-Z]\d+$/.test(name) && nearest?.toUpperCase() !== name)
    return ' There are no cell references: write a column’s name, and the formula fills every row.';
  return meant(nearest) || ' If it is text, put it in quotes.';
}

function conversion(operator: string, kinds: Kind[]): string {
  if (!kinds.includes('text')) return '';
  if (kinds.includes('date') || kinds.includes('datetime')) return ' Convert the text with DATEVALUE(column).';
  if (!kinds.some(isNumeric)) return '';
  const join = operator === '+' ? ' To join them as text, use & or CONCAT(a, b).' : '';
  return ` Write a number without quotes, and convert a column of text with VALUE(column).${join}`;
}

export const languageWording: Wording<LanguageProblem> = {
  ...expressionsWording,
  ...framesWording,
  ...polarsWording,
  syntax: ({ detail }) => detail,
  'unknown-column': ({ name, nearest, bare, maybeText }) =>
    `There is no column called “${name}”.${bare ? aboutBare(name, nearest) : meant(nearest)}` +
    (maybeText ? ' If it is text, wrap it in pl.lit(…).' : ''),
  'unknown-name': ({ name, nearest }) => `Nothing is called “${name}” here.${meant(nearest)}`,
  'unknown-table': ({ name, nearest }) =>
    `There is no other table called “${name}”.` +
    (meant(nearest) || ' Name another open tab or sheet, or a --table. A column of this table needs no table’s name.'),
  'column-of-other-table': ({ table }) =>
    `This is a whole column of “${table}”, whose rows are not this table’s. Look a value up in it with XLOOKUP, or ` +
    'summarise it with a function such as SUMIFS.',
  'unknown-attribute': ({ owner, name, nearest }) =>
    `${owner === 'Expr' ? 'An expression' : owner} has no “${name}” in Skimsheet.${meant(nearest)}`,
  'unknown-argument': ({ callee, name, nearest, known }) =>
    `${callee} has no argument “${name}”.${meant(nearest) || (known.length > 0 ? ` It takes ${known.join(', ')}.` : '')}`,
  'missing-argument': ({ callee, name }) => `${callee} needs its argument “${name}”.`,
  'repeated-argument': ({ callee, name }) => `${callee} was given “${name}” twice.`,
  'extra-arguments': ({ callee, most, found }) =>
    `${callee} takes ${most === 0 ? 'no argument' : `at most ${counted(most, 'argument')}`} by position, but was given ${found}.`,
  'bad-argument': ({ callee, name, wants, found }) => `“${name}” of ${callee} must be ${wants}, not ${found}.`,
  'older-spelling': ({ old, now }) => `“${old}” is an older spelling; Polars now says “${now}”.`,
  unsupported: ({ what, instead }) => `${what} is not supported.${instead === undefined ? '' : ` ${instead}`}`,
  raised: ({ exception, detail }) => (detail === '' ? `${exception} was raised.` : `${exception}: ${detail}`),
  'bad-operands': ({ operator, left, right }) => `“${operator}” does not work between ${left} and ${right}.`,
  'wrong-type': ({ type, cannot }) => `A value of type ${type} cannot ${cannot}.`,
  'ambiguous-truth': () =>
    'An expression has a value for each row, so its truth is ambiguous. Join conditions with & and |, each in ' +
    'parentheses, as in (a > 1) & (b < 2); use ~ for “not”, is_in for “in”, and pl.when for “if”.',
  'not-a-cell': ({ type }) =>
    type === 'function'
      ? 'This is a function. Call it, with brackets.'
      : `A value of type ${type} cannot stand in a column or an expression.`,
  'mixed-column': ({ column, value, type }, { values }) =>
    `${value} does not fit ${column === '' ? 'a list' : `the column “${column}”`} of type ${values(type)}.`,
  'uneven-columns': ({ column, rows, found }) =>
    `The column “${column}” has ${counted(found, 'value')}, but the first has ${rows}.`,
  'unknown-function': ({ name, nearest }) => `There is no function called “${name}”.${meant(nearest)}`,
  'wrong-kind': ({ found, wants }) => `This gives ${KINDS[found]}, but it must be ${wants}.`,
  'mixed-kinds': ({ operator, left, right }) =>
    `“${operator}” does not work between ${KINDS[left]} and ${KINDS[right]}.${conversion(operator, [left, right])}`,
  'not-a-moment': ({ text, wants }) =>
    `“${text}” is not a ${wants}. Write it like ${wants === 'date' ? '2024-02-29 or 2024-02-29 13:05' : '13:05:00'}.`,
  'needs-parentheses': ({ operator }) =>
    `“${operator}” takes precedence over a comparison, so it is worked out first. Put each comparison in ` +
    `parentheses, as in (a > 1) ${operator} (b < 2), or write “${operator === '&' ? 'and' : 'or'}”.`,
  'ampersand-is-and': () =>
    'Between numbers, “&” has two meanings. To join them as text, write CONCAT(a, b). For the and of bits, write a.and_(b).',
  'caret-is-xor': () =>
    'Here “^” has two meanings. For a power, write ** or start the formula with =. For the exclusive or of bits, write a.xor(b).',
  'not-a-table': ({ type }) => `A step must end in a table, such as df.head(10), but this is of type ${type}.`,
  'source-replaced': ({ name }) => `The steps start from this tab’s table, in place of ${name}.`,
  'write-left-out': ({ name }) => `${name} was left out, because pasting never writes. Use Export.`,
  'nothing-to-paste': () => 'This has no pipeline. Paste Polars code such as df.filter(…).',
  'no-files-here': () => 'A step cannot read or write files. Open the file as a tab, or use Export.',
  'over-budget': ({ of }) =>
    ({
      depth:
        'This is nested too deeply, or is too long a chain of calls or steps, or a function calls itself without end.',
      length:
        'More than 1,000 operators or calls follow one another here. Work out a part of them in a column of its own.',
      size: 'This value has grown too large.',
      steps: 'This takes too many steps of Python. Look for an endless loop, or let a Polars expression do the work.',
    })[of],
};
