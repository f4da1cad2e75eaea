// How to make `read_excel` give one column's values. It casts each cell to the type that it is told, and has null for a
// misfit.
import { isNumeric } from '../../../model/column.ts';
import type { DType } from '../../../model/dtype.ts';
import { bracketed } from '../../../model/python-text.ts';
import { conversionOf } from '../../csv/python-conversions.ts';
import { columnCode } from '../../python-reader.ts';
import type { SheetColumnPlan } from '../read/column.ts';

export interface ColumnContext {
  /** The name to read it under. */
  name: string;
  strict: boolean;
  date1904: boolean;
  /** `read_excel` gives dates as ISO text, as it does for OpenDocument. */
  datesAreText: boolean;
  /** The values of `null_values` that apply to the column. */
  nulls: string[];
  hasEmptyText: boolean;
  /** It has a label or a note below the table, which only text can hold. */
  hasLabel: boolean;
  /** The column's first cell that matches a pattern, as our reader spelt it. */
  find(pattern: string): Promise<string | undefined>;
}

export type ColumnInPython =
  | {
      /** The type to read it as. */
      dtype: DType;
      /** What is left to do then. */
      code: string;
    }
  | { refusal: string };

/** Polars writes a number as text with nine decimals, which cuts a long fraction and adds noise to a large one. */
const RESPELT_NUMBER = String.raw`^-?(\d+[.,]\d{10,}|[\d.]+e[-+]\d+|\d{7,}[.,]\d+)$`;
const MIDNIGHT = ' 00:00:00';

async function fromText(plan: SheetColumnPlan, context: ColumnContext): Promise<ColumnInPython> {
  const { column, reading, firstCells: has, codeFormats } = plan;
  const isText = column.kind === 'text';
  const mixes = (what: string, cell?: string) => ({
    refusal: `“${column.name}” mixes text with ${what}${cell ? ` (${cell})` : ''}, which Polars spells otherwise`,
  });
  if (isText && has.error)
    return {
      refusal: `“${column.name}” has an error in ${has.error}, which Polars reads as null (as Skimsheet does once it is in null_values)`,
    };
  if (has.time ?? has.duration) return mixes('times', has.time ?? has.duration);
  if (await context.find('^1900-02-29'))
    return { refusal: `“${column.name}” has 29 February 1900, which Polars reads as the 28th` };
  const number = has.float && (await context.find(RESPELT_NUMBER));
  if (number) return mixes('long numbers', number);
  if (has.float && reading.swaps?.some(([, to]) => to === '.')) return mixes('fractions', has.float);
  if (!isText && /date/.test(column.kind) && (has.integer ?? has.float))
    return mixes('counts of days', has.integer ?? has.float);
  const [zeros = '', otherFormat] = isText ? codeFormats : [];
  const isPadded = zeros !== '' || otherFormat !== undefined;
  const hasOnlyCodes = async () =>
    /^0+$/.test(zeros) && otherFormat === undefined && Object.keys(has).length === 1 && !(await context.find('\\D'));
  if (isPadded && !(await hasOnlyCodes()))
    return { refusal: `“${column.name}” has codes that a number format makes, which Polars ignores` };
  const hasDays = has.date ?? (column.kind === 'date' && has.datetime);
  if (hasDays && isText && (await context.find(`${MIDNIGHT}$`))) return mixes('dates', has.date);

  const cells =
    columnCode(context.name) +
    (hasDays ? `.str.strip_suffix("${MIDNIGHT}")` : '') +
    (isPadded ? `.str.zfill(${zeros.length})` : '');
  // The label of the totals is gone by now, and an error is null already.
  const nulls = [...(context.hasEmptyText ? [''] : []), ...context.nulls, ...reading.nulls];
  const blanked = conversionOf(
    cells,
    column.dtype,
    { ...reading, nulls: [...new Set(nulls)], neverMissing: false },
    context.strict,
  );
  return { dtype: 'String', code: blanked + (reading.neverMissing ? '.fill_null("")' : '') };
}

const FROM_ISO = String.raw`.str.replace("T", " ").str.replace(r"^(.{10})$", "$1 00:00:00").str.to_datetime("%Y-%m-%d %H:%M:%S%.f", time_unit="ms")`;

function fromIso(
  { column, firstCells: has }: SheetColumnPlan,
  { name, nulls, hasEmptyText }: ColumnContext,
): ColumnInPython {
  const other = Object.entries(has).find(([holds]) => holds !== 'date' && holds !== 'datetime')?.[1];
  if (has.time ?? has.duration)
    return { refusal: `“${column.name}” has times (${has.time ?? has.duration}), which Polars loses in this format` };
  if (other !== undefined || nulls.length > 0 || (column.kind !== 'date' && column.kind !== 'datetime'))
    return { refusal: `“${column.name}” is not dates alone, and Polars spells the dates of this format otherwise` };
  const cells = columnCode(name) + (hasEmptyText ? '.replace("", None)' : '');
  return { dtype: 'String', code: cells + FROM_ISO + (column.kind === 'date' ? '.dt.date()' : '') };
}

export async function columnInPython(plan: SheetColumnPlan, context: ColumnContext): Promise<ColumnInPython> {
  const { column, reading, firstCells: has } = plan;
  if (has.long) return { refusal: `“${column.name}” has a long integer in ${has.long}, which Polars rounds` };
  if (plan.hasFalseDates) return { refusal: `“${column.name}” has a number with a date’s format that is no date` };
  if (plan.nulledValue)
    return { refusal: `ignore_errors makes ${plan.nulledValue} null, which Polars may read as a value` };
  if (context.date1904 && /date/.test(column.kind) && (has.integer ?? has.float))
    return { refusal: `“${column.name}” counts days from 1904` };
  if (context.datesAreText && (has.date ?? has.datetime ?? has.time ?? has.duration)) return fromIso(plan, context);
  const isNumber = isNumeric(column.kind);
  const hidesValues = !isNumber && context.nulls.some((value) => /\d[-:]\d|^(true|false)$/.test(value));
  if (column.kind === 'text' || has.text || context.hasLabel || hidesValues) return fromText(plan, context);
  const isValue = (text: string) => (column.kind === 'integer' ? /^-?\d+$/ : /^-?\d+(\.\d+)?$/).test(text);
  const fitting = isNumber ? context.nulls.filter((text) => isValue(text) && String(Number(text)) === text) : [];
  const code =
    columnCode(context.name) +
    (fitting.length > 0 ? `.replace(${bracketed('[', fitting, ']')}, None)` : '') +
    (column.kind === 'float' && [...reading.nulls, ...context.nulls].some((marker) => /nan/i.test(marker))
      ? '.fill_nan(None)'
      : '');
  return { dtype: column.dtype, code };
}
