import { escapeRegex, type Column } from '../../model/column.ts';
import type { Step } from '../../model/recipe.ts';
import { groupNames } from '../../model/regex-groups.ts';
import { columnsInWords, inQuotes } from '../parts/words.ts';
import { col, literal, literalExpr, quoted, rawString } from '../parts/spell.ts';
import { cellOf } from '../parts/typed-cell.ts';
import { asText, hasCase, textTest } from '../parts/conditions.ts';
import { rewrite } from '../parts/rewrite.ts';

export interface Replacing {
  how: 'whole' | 'text' | 'regex';
  find: string;
  /** Only a whole value can become null. */
  put: string | null;
  matchCase: boolean;
}

/** Polars would drop `$5` where there is no such group, and read `$1st` as a group called `1st`. */
function template(put: string, pattern: string): string {
  const names = groupNames(pattern);
  const isGroup = (group: string) =>
    names.includes(group) || (/^[1-9]\d*$/.test(group) && Number(group) <= names.length);
  return put.replace(/\$(?:(\d+)|\{(\w+)\})?/g, (whole, number?: string, name?: string) => {
    const group = number ?? name;
    return group !== undefined && isGroup(group) ? `\${${group}}` : `$${whole}`;
  });
}

/** Whether a cell is one that gets replaced. */
export function isFound(column: Column, { how, find, matchCase }: Replacing): string {
  if (column.kind !== 'text') return `${col(column.name)} == ${literal(cellOf(find, column) ?? null, column)}`;
  const test = ({ whole: 'equals', text: 'contains', regex: 'regex' } as const)[how];
  return textTest(asText(column), { how: test, text: find, matchCase });
}

function replaced(column: Column, replacing: Replacing): string {
  const { how, find, put, matchCase } = replacing;
  const self = column.kind === 'text' ? asText(column) : col(column.name);
  const folds = !matchCase && hasCase(find);
  if (how === 'whole') {
    const [old, now] = [cellOf(find, column) ?? null, put === null ? null : (cellOf(put, column) ?? null)];
    const plain = column.kind === 'text' ? !folds : /^(Int64|Float64|Date|Boolean)$/.test(column.type);
    if (plain) return `${self}.replace(${literal(old, column)}, ${literal(now, column)})`;
    return `pl.when(${isFound(column, replacing)}).then(${literalExpr(now, column)}).otherwise(${self})`;
  }
  // Polars takes a pattern without signs for plain text, and then its replacement too.
  if (!folds && (how === 'text' || escapeRegex(find) === find)) {
    return `${self}.str.replace_all(${quoted(find)}, ${quoted(put ?? '')}, literal=True)`;
  }
  const pattern = `${folds ? '(?i)' : ''}${how === 'text' ? escapeRegex(find) : find}`;
  return `${self}.str.replace_all(${rawString(pattern)}, ${quoted(template(put ?? '', pattern))})`;
}

/** Undefined where there is nothing to look for, or a value does not fit every column. */
export function replaceValues(columns: Column[], replacing: Replacing): Step | undefined {
  const { how, find, put } = replacing;
  const fits = (typed: string | null) => typed === null || columns.every((one) => cellOf(typed, one) !== undefined);
  if (find === '' && (how !== 'whole' || put === '')) return undefined;
  if (!fits(find) || !fits(put)) return undefined;
  const title = `Replace ${inQuotes(find)} with ${put === null ? 'null' : inQuotes(put)} in ${columnsInWords(columns)}`;
  return rewrite(title, columns, (column) => replaced(column, replacing));
}
