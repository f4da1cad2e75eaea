// A sheet as `read_excel`. A script that runs here reads it with our own reader, so a trial would prove nothing.
import { basename } from 'node:path';
import { columnLetters } from '../../../model/areas.ts';
import { isDeepStrictEqual } from 'node:util';
import { selectorOf } from '../../../model/column.ts';
import { kindOf, type Field } from '../../../model/dtype.ts';
import { called, dictOf, listOf, typeCode } from '../../../model/python-text.ts';
import { quoteText } from '../../../model/quote-text.ts';
import { collectCells } from '../../../polars/cells.ts';
import { col, isNull, type Expr } from '../../../polars/expr.ts';
import { filter, slice, type Frame } from '../../../polars/frame.ts';
import { all } from '../../../polars/functions/horizontal.ts';
import { matches } from '../../../polars/parse-text.ts';
import { withBytes } from '../../../store/with-bytes.ts';
import { asPythonSees } from './file.ts';
import {
  columnCode,
  given,
  noPython,
  typesOf,
  type PythonCode,
  type PythonReader,
  type PythonSource,
} from '../../python-reader.ts';
import { WITHOUT_EMPTY_ROWS, withoutFooter } from '../../bounds/python.ts';
import { planShaping, readerOptions } from '../../shaping.ts';
import type { Origin } from '../../table.ts';
import { spoolFrame } from '../../spool/frame.ts';
import { sheetFrame } from '../prepare/frame.ts';
import { spooledOf } from '../prepare/prepare.ts';
import type { Spooled } from '../prepare/spool-sheet.ts';
import type { SheetColumnPlan } from '../read/column.ts';
import { columnInPython } from './column.ts';
import type { WorkbookReader } from '../read/workbook.ts';

const firstWhere = async (frame: Frame, test: Expr) => (await collectCells(slice(filter(frame, test), 0, 1)))[0];

/** `read_excel` takes some names for patterns, and others for those of columns that it may drop. */
const nameInReader = ({ column: { name }, position }: SheetColumnPlan): string =>
  selectorOf(name) !== name || /^(_duplicated_|__UNNAMED__)\d+$/.test(name)
    ? `Column ${columnLetters(position)} of the sheet`
    : name;

const isFilled = ({ firstCells }: SheetColumnPlan): boolean => Object.keys(firstCells).length > 0;

/** Polars takes the columns from the leftmost cell on, and drops an empty one that has such a name as these. */
function namesByPlace(filled: SheetColumnPlan[]): string[] {
  const [left, right] = [filled[0]?.position ?? 0, filled.at(-1)?.position ?? 0];
  const names = new Map(filled.map((plan) => [plan.position, nameInReader(plan)]));
  return Array.from({ length: right - left + 1 }, (_, at) => names.get(left + at) ?? `__UNNAMED__${at}`);
}

async function columnsOf(
  { spool, place, detected }: Spooled,
  read: SheetColumnPlan[],
  wanted: string[],
  datesAreText: boolean,
) {
  const [types, conversions, refusals]: [Field[], string[], string[]] = [[], [], []];
  for (const plan of read) {
    const [{ position, column }, name] = [plan, nameInReader(plan)];
    const cells = spoolFrame(spool, [name], [position]);
    const made = await columnInPython(plan, {
      name,
      strict: !detected.ignore_errors,
      date1904: place.date1904,
      datesAreText,
      nulls:
        detected.null_values?.flatMap((each) => ((each.column ?? column.name) === column.name ? each.value : [])) ?? [],
      hasEmptyText: place.hasEmptyText,
      hasLabel: place.footerTexts.includes(position),
      find: async (pattern) => (await firstWhere(cells, matches(col(name), pattern)))?.[0] ?? undefined,
    });
    if ('dtype' in made) {
      types.push({ name, dtype: made.dtype });
      if (made.code !== columnCode(name)) conversions.push(made.code);
    } else if (wanted.includes(column.name)) refusals.push(made.refusal);
  }
  return { types, conversions, refusals };
}

const aliased = (code: string, was: string, name: string): string =>
  was === name ? code : `${code}.alias(${quoteText(name)})`;
const link = (method: string, exprs: string[], needed = exprs.length > 0) => (needed ? [called(method, exprs)] : []);

/** The arguments of `read_excel` after its path, and the methods that follow it. */
async function readingOf(spooled: Spooled, wanted: string[], file: string, datesAreText: boolean) {
  const { plans, spool, place, detected } = spooled;
  const isEmpty = all(plans.map(({ column }) => isNull(col(column.name))));
  const hasNullRows = (await firstWhere(sheetFrame(spool, plans), isEmpty)) !== undefined;
  const isRenamed = plans.some((plan) => nameInReader(plan) !== plan.column.name);
  const namesRow = hasNullRows || isRenamed ? undefined : place.namesRow;
  const read = namesRow ? plans : plans.filter(isFilled);
  const { types, conversions, refusals } = await columnsOf(spooled, read, wanted, datesAreText);

  if (hasNullRows && (plans.length > 1 || place.hasEmptyText || read.length === 0))
    refusals.push('it has a row with only missing values, which Polars takes for an empty row');
  else if (!namesRow && place.leftmost < (read[0]?.position ?? 0))
    refusals.push(`column ${columnLetters(place.leftmost)} has cells that are not part of the table`);
  if (place.hasEmptyText && detected.missing_utf8_is_empty_string)
    refusals.push('its empty rows cannot be told from empty text under missing_utf8_is_empty_string');
  if (spooled.notices.some(({ kind }) => kind === 'zero-formulas'))
    refusals.push('its formulas were never computed, and Polars reads them as 0');
  if (place.doubleCell)
    refusals.push(`${place.doubleCell} is stored both as text and as a value, which Polars refuses`);
  const footer = withoutFooter(place.footerLines);
  if (place.footerTexts.some((column) => !read.some(({ position }) => position === column)))
    refusals.push('the rows below its table have cells outside its columns');
  else if (footer.length > 0 && (hasNullRows || place.hasEmptyText))
    refusals.push('the rows below its table cannot be told from its empty rows');
  if (spooled.notices.some(({ kind }) => kind === 'next-table' || kind === 'other-tables'))
    refusals.splice(0, Infinity, 'its sheet has several tables, which Polars reads as one');
  if (refusals.length > 0) throw noPython(file, refusals);

  // With only `schema_overrides`, `read_excel` would still guess the type of dates and times.
  const moments = types.filter(({ dtype }) => /date|time/.test(kindOf(dtype)));
  const options = Object.entries({
    header_row: given((namesRow ?? place.firstRow) - 1, 0),
    column_names: namesRow ? undefined : listOf(namesByPlace(read)),
    dtypes: moments.length > 0 ? dictOf(moments.map(({ name }) => [name, '"datetime"'])) : undefined,
  }).flatMap(([option, code]): [string, string][] => (code === undefined ? [] : [[option, code]]));
  const columns = plans.map((plan) => {
    const { name, dtype } = plan.column;
    if (read.includes(plan)) return aliased(columnCode(nameInReader(plan)), nameInReader(plan), name);
    return `pl.lit(${plan.reading.neverMissing ? '""' : 'None'}, ${typeCode(dtype)}).alias(${quoteText(name)})`;
  });
  const mayHaveOthers = place.hasEmptyText || detected.truncate_ragged_lines || footer.length > 0 || detected.n_rows;
  return {
    keywords: {
      read_options: options.length > 0 ? dictOf(options) : undefined,
      schema_overrides: typesOf(types),
      drop_empty_rows: hasNullRows ? 'False' : undefined,
    },
    links: [
      '.lazy()',
      ...footer,
      ...link('.with_columns', conversions),
      ...link('.select', columns, !!mayHaveOthers || isRenamed || read.length < plans.length),
      ...(place.hasEmptyText ? [WITHOUT_EMPTY_ROWS] : []),
    ],
  };
}

/** `read_excel` starts at any row, but takes in all that lies beside or below. */
async function withoutRange(reader: WorkbookReader, origin: Origin): Promise<Spooled> {
  const spooled = await spooledOf(reader, origin);
  const { range, ...options } = origin.options;
  if (range === undefined) return spooled;
  const { skip_rows, has_header, join_header } = spooled.detected;
  const whole = await spooledOf(reader, { ...origin, options: { ...options, skip_rows, has_header, join_header } });
  const shapeOf = ({ spool, plans }: Spooled) => [spool.rows, plans.map(({ position, column }) => [position, column])];
  if (isDeepStrictEqual(shapeOf(whole), shapeOf(spooled))) return whole;
  throw noPython(origin.name, [`its sheet has cells beside or below the range ${range}`]);
}

export async function sheetInPython(
  reader: WorkbookReader,
  { first, source, table, fields }: PythonSource,
): Promise<PythonCode> {
  const name = basename(first);
  const { datesAreText, leftmost } = await withBytes(first, name, (bytes) => asPythonSees(reader, bytes, source));
  const spooled = await withoutRange(reader, {
    path: first,
    name,
    sheet: source.sheet,
    options: readerOptions(source.options),
  });
  const fitted = (only: PythonReader): PythonCode => ({ readers: [only], isFitted: true, urls: /^https?:/ });
  if (spooled.spool.rows === 0) return fitted(() => [called('pl.LazyFrame', [], { schema: typesOf(fields) })]);
  const { columns, new_columns } = table.detected;
  const { kept } = planShaping(
    spooled.plans.map(({ column }) => column),
    { columns, new_columns },
  );
  const { keywords, links } = await readingOf(
    { ...spooled, place: { ...spooled.place, leftmost: Math.min(leftmost, spooled.place.leftmost) } },
    kept.map(({ was }) => was),
    name,
    datesAreText,
  );
  const chosen = kept.map(({ was, name }) => aliased(columnCode(was), was, name));
  return fitted(({ path }) => [
    called('pl.read_excel', [path], { sheet_name: given(spooled.place.sheet), ...keywords }),
    ...links,
    ...link('.select', chosen, !!columns?.length),
  ]);
}
