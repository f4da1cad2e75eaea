import type { Column } from '../../model/column.ts';
import { counted, numeral } from '../../model/problems/wording.ts';
import type { NumberedCell } from '../../model/steps/edits.ts';
import { namesOf } from '../parts/columns.ts';
import { columnsNamed, type StepKind } from '../parts/kind.ts';
import { indented, polarsStep } from '../parts/polars-step.ts';
import { isExpression, valueCode } from '../parts/spell-cell.ts';
import { col, freshName, named, quoted } from '../parts/spell.ts';
import { clipped, namesInWords, valueInWords } from '../parts/words.ts';
import { datetime, duration, sameType, type DType } from '../../model/dtype.ts';

/**
 * The types that Polars infers from Python's plain values. Their code names no type, so a column can widen without
 * loss.
 */
const NATURAL: DType[] = ['Int64', 'Float64', 'String', 'Boolean', 'Date', 'Time', 'Null', datetime(), duration()];

export const typeCodeOf = ({ name }: Column): string => `df.collect_schema()[${quoted(name)}]`;

/** The column with its edited cells. `rowName` is the column that numbers the rows. */
function editedColumn(column: Column, cells: NumberedCell[], rowName: string): string {
  // In another file the amounts may all be whole, and one dict holds one type.
  const widens = column.kind === 'integer' && cells.some(({ value }) => valueCode(value, column).includes('.'));
  const spelling: Column = widens && column.dtype !== 'UInt128' ? { ...column, kind: 'float' } : column;
  const byRow = new Map(cells.map(({ row, value }) => [row, valueCode(value, spelling)]));
  const values = [...byRow].sort(([a], [b]) => a - b);

  const lines = values.flatMap(([row, code]) => (isExpression(code) ? [] : `    ${row}: ${code},\n`));
  const type =
    NATURAL.some((dtype) => sameType(dtype, column.dtype)) || widens ? '' : `, return_dtype=${typeCodeOf(column)}`;
  const mapped = `${col(rowName)}.replace_strict({\n${lines.join('')}}, default=${col(column.name)}${type})`;
  const rest = lines.length > 0 ? mapped : col(column.name);
  // A dict cannot hold what only an expression spells, such as a time with nanoseconds.
  const choices = values.flatMap(([row, code]) =>
    isExpression(code) ? `.when(${col(rowName)} == ${row}).then(${code}.cast(${typeCodeOf(column)}))` : [],
  );
  return named(column.name, choices.length > 0 ? `pl${choices.join('\n')}\n.otherwise(${rest})` : rest);
}

const columnsOf = (cells: NumberedCell[]): string[] => [...new Set(cells.map(({ column }) => column))];

/** The methods that set the cells, and then drop the column `rowName` that numbers their rows. */
export function editedColumns(cells: NumberedCell[], columns: Column[], rowName: string): string {
  const lines = columnsNamed(columns, columnsOf(cells)).map((column) => {
    const own = cells.filter((cell) => cell.column === column.name);
    return `${indented(editedColumn(column, own, rowName))},\n`;
  });
  return `${lines.length > 0 ? `.with_columns(\n${lines.join('')})` : ''}.drop("${rowName}")`;
}

/** Edits of records run as this, once their rows have been found. */
export const edit: StepKind<'edit'> = {
  title({ cells }) {
    const [only, second] = cells;
    if (only && !second)
      return `Set ${clipped(only.column)} in row ${numeral(only.row)} to ${valueInWords(only.value)}`;
    return `Edit ${counted(cells.length, 'cell')} in ${namesInWords(columnsOf(cells))}`;
  },
  facts: ({ cells }) => ({ rows: 'same', reads: columnsOf(cells), writes: columnsOf(cells) }),
  python({ cells }, { columns }) {
    if (cells.length === 0) return polarsStep('df');
    const rowName = freshName('_row', namesOf(columns));
    return polarsStep(`df.with_row_index("${rowName}", offset=1)${editedColumns(cells, columns, rowName)}`);
  },
};
