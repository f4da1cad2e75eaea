// Edited cells as an ordinary step. Its code is the only record of them, so further edits are read back into it.
import { rowNameOfEdit } from '../../model/cell-edit.ts';
import type { Cell, Column } from '../../model/column.ts';
import { counted, numeral } from '../../model/problems/wording.ts';
import type { Step } from '../../model/recipe.ts';
import { isExpression } from '../parts/spell-cell.ts';
import { col, freshName, literal, quoted } from '../parts/spell.ts';

export interface CellEdit {
  /** Counted from 0. */
  row: number;
  column: Column;
  value: Cell;
}

/** One column's edits: Python values by row number, and the code that follows them. */
interface Mapping {
  values: Map<number, string>;
  tail: string;
}

/** The types that Python's plain values have anyway. Leaving these unsaid lets a column widen without loss. */
const NATURAL = /^(Int64|Float64|String|Boolean|Date|Time|Null|\w+\(time_unit='us'(, time_zone=None)?\))$/;
const MAPPING = /^ {4}pl\.col\("\w+"\)\.replace_strict\(\{\n((?: {8}\d+: .*,\n)+) {4}(\}, default=.*),\n/gm;

export const typeOf = ({ name }: Column): string => `df.collect_schema()[${quoted(name)}]`;

const tailOf = (column: Column): string =>
  `}, default=${col(column.name)}${NATURAL.test(column.type) ? '' : `, return_dtype=${typeOf(column)}`}).alias(${quoted(column.name)})`;

const aliasOf = (tail: string): string => /\.alias\(("(?:[^"\\]|\\.)*")\)$/.exec(tail)?.[1] ?? tail;

/** Python's own decimals need an import, and text converts exactly. */
export const pythonOf = ({ column, value }: CellEdit): string =>
  value !== null && column.kind === 'decimal' ? quoted(value) : literal(value, column);

const framed = (rowName: string, lines: string): string =>
  `df.with_row_index("${rowName}", offset=1).with_columns(\n${lines}).drop("${rowName}")`;

function codeOf(rowName: string, mappings: Mapping[]): string {
  const parts = mappings.map(({ values, tail }) => {
    const lines = [...values].sort(([a], [b]) => a - b).map(([row, value]) => `        ${row}: ${value},\n`);
    return `    pl.col("${rowName}").replace_strict({\n${lines.join('')}    ${tail},\n`;
  });
  return framed(rowName, parts.join(''));
}

/** Undefined unless the code is just as `codeOf` writes it, so that nothing typed by hand is lost. */
function mappingsOf(rowName: string, code: string): Mapping[] | undefined {
  const mappings = [...code.matchAll(MAPPING)].map(([, lines = '', tail = '']) => ({
    values: new Map([...lines.matchAll(/^ +(\d+): (.*),$/gm)].map(([, row, value = '']) => [Number(row), value])),
    tail,
  }));
  return codeOf(rowName, mappings) === code ? mappings : undefined;
}

/** Equal for Python values of one type. */
const shapeOf = (python: string): string =>
  /^-?\d+$/.test(python)
    ? 'int'
    : python
        .replace(/^(-?\d|float).*/, 'float')
        .replace(/^True|(?<=["(]).*/, (part) => (part === 'True' ? 'False' : ''));

/** False where a column has changed its type since its earlier edits, since one dict holds one type. */
function addTo(mappings: Mapping[], edit: CellEdit): boolean {
  const [tail, python] = [tailOf(edit.column), pythonOf(edit)];
  const known = mappings.find((mapping) => aliasOf(mapping.tail) === aliasOf(tail));
  if (!known) return mappings.push({ tail, values: new Map([[edit.row + 1, python]]) }) > 0;
  const other = python === 'None' ? undefined : [...known.values.values()].find((value) => value !== 'None');
  known.values.set(edit.row + 1, python);
  return known.tail === tail && (other === undefined || shapeOf(other) === shapeOf(python));
}

function titleOf(mappings: Mapping[], columns: Column[]): string {
  const rows = mappings.flatMap(({ values }) => [...values.keys()]);
  const names = mappings.map(({ tail }) => columns.find(({ name }) => quoted(name) === aliasOf(tail))?.name);
  const where = names.length <= 2 && !names.includes(undefined) ? names.join(' and ') : counted(names.length, 'column');
  return rows.length === 1
    ? `Edit ${where} in row ${numeral(rows[0] ?? 0)}`
    : `Edit ${counted(rows.length, 'cell')} in ${where}`;
}

/** For a value that only an expression can spell, such as a time with nanoseconds. */
function expressionStep(rowName: string, edit: CellEdit): Step {
  const { row, column } = edit;
  const choice = `pl.when(pl.col("${rowName}") == ${row + 1}).then(${pythonOf(edit)}.cast(${typeOf(column)}))`;
  const code = framed(rowName, `    ${choice}.otherwise(${col(column.name)}).alias(${quoted(column.name)}),\n`);
  return { kind: 'polars', title: `Edit ${column.name} in row ${numeral(row + 1)}`, code };
}

/** The steps with these edits of the table that they give. Edits that follow each other share one step. */
export function withEdits(steps: Step[], columns: Column[], edits: CellEdit[]): Step[] {
  const freshRowName = freshName(
    '_row',
    columns.map(({ name }) => name),
  );
  const spelt = edits.filter((edit) => isExpression(pythonOf(edit))).map((edit) => expressionStep(freshRowName, edit));
  const plain = edits.filter((edit) => !isExpression(pythonOf(edit)));
  if (plain.length === 0) return [...steps, ...spelt];

  const stepOf = (rowName: string, mappings: Mapping[] | undefined): Step | undefined =>
    mappings && plain.every((edit) => addTo(mappings, edit))
      ? { kind: 'polars', title: titleOf(mappings, columns), code: codeOf(rowName, mappings) }
      : undefined;

  const at = steps.findLastIndex(({ kind, off }) => !off && kind !== 'select');
  const last = steps[at];
  const rowName = last && rowNameOfEdit(last);
  const merged = rowName && last.kind === 'polars' ? stepOf(rowName, mappingsOf(rowName, last.code)) : undefined;
  const fresh = merged ? undefined : stepOf(freshRowName, []);
  return [...(merged ? steps.with(at, merged) : steps), ...(fresh ? [fresh] : []), ...spelt];
}
