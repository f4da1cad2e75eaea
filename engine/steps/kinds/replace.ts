import { escapeRegex, type Column } from '../../model/column.ts';
import type { StepOf } from '../../model/recipe.ts';
import { groupNames } from '../../model/regex-groups.ts';
import { asText, hasCase, textTest } from '../parts/conditions.ts';
import { columnsNamed, incomplete, type StepKind } from '../parts/kind.ts';
import { rewrite, rewriteFacts } from '../parts/rewrite.ts';
import { typedCell } from '../parts/spell-cell.ts';
import { col, literal, literalExpr, quoted, rawString } from '../parts/spell.ts';
import { inQuotes, namesInWords } from '../parts/words.ts';
import { familyOf } from '../../model/dtype.ts';

type Replace = StepOf<'replace'>;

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
export function isFound(column: Column, { how, find, match_case }: Replace): string {
  if (column.kind !== 'text') return `${col(column.name)} == ${literal(typedCell(find, column), column)}`;
  const test = ({ whole: 'equals', text: 'contains', regex: 'regex' } as const)[how];
  return textTest(asText(column), { how: test, text: find, match_case });
}

function replaced(column: Column, step: Replace): string {
  const { how, find, put, match_case } = step;
  const self = column.kind === 'text' ? asText(column) : col(column.name);
  const folds = !match_case && hasCase(find);
  if (how === 'whole') {
    const [old, now] = [typedCell(find, column), put === null ? null : typedCell(put, column)];
    const plain =
      column.kind === 'text' ? !folds : ['Int64', 'Float64', 'Date', 'Boolean'].includes(familyOf(column.dtype));
    if (plain) return `${self}.replace(${literal(old, column)}, ${literal(now, column)})`;
    return `pl.when(${isFound(column, step)}).then(${literalExpr(now, column)}).otherwise(${self})`;
  }
  if (column.kind !== 'text')
    throw incomplete(`“${column.name}” holds no text, so only a whole value can be replaced.`);
  // Polars treats a pattern without special characters as plain text, and then its replacement too.
  if (!folds && (how === 'text' || escapeRegex(find) === find)) {
    return `${self}.str.replace_all(${quoted(find)}, ${quoted(put ?? '')}, literal=True)`;
  }
  const pattern = `${folds ? '(?i)' : ''}${how === 'text' ? escapeRegex(find) : find}`;
  return `${self}.str.replace_all(${rawString(pattern)}, ${quoted(template(put ?? '', pattern))})`;
}

export const replace: StepKind<'replace'> = {
  title: ({ columns, find, put }) =>
    `Replace ${inQuotes(find)} with ${put === null ? 'a blank' : inQuotes(put)} in ${namesInWords(columns)}`,
  facts: rewriteFacts,
  python(step, { columns }) {
    const { how, find, put } = step;
    if (find === '' && (how !== 'whole' || put === '')) throw incomplete('Type what to look for.');
    if (put === null && how !== 'whole') throw incomplete('Only a whole value can become null.');
    return rewrite(columnsNamed(columns, step.columns), (column) => replaced(column, step));
  },
};
