// How `read_excel` differs from one format to another.
import { extname } from 'node:path';
import type { Source } from '../../../model/recipe.ts';
import type { Bytes } from '../../../store/bytes.ts';
import { sheetNamed } from '../../book.ts';
import { noPython } from '../../python-reader.ts';
import { WHOLE_PART } from '../read/part.ts';
import { SheetScan } from '../read/scan.ts';
import { partOf, type SheetPart, type WorkbookReader } from '../read/workbook.ts';

/** `read_excel` takes a file with one of these endings for that format, whatever the file holds. */
const FORMAT_BY_ENDING = new Map(
  Object.entries({ xls: 'xls', xla: 'xls', xlsx: 'xlsx', xlsm: 'xlsx', xlam: 'xlsx', xlsb: 'xlsb', ods: 'ods' }),
);

async function leftmostOf(part: SheetPart): Promise<number> {
  let leftmost = Infinity;
  const scan = new SheetScan({ cell: ({ column }) => (leftmost = Math.min(leftmost, column)) === 0 });
  await part.scan(scan, WHOLE_PART);
  return Math.min(leftmost, scan.emptyTextFrom);
}

/** Refuses a file that `read_excel` cannot be relied on for. */
export async function asPythonSees({ name, read, lockOf }: WorkbookReader, bytes: Bytes, { sheet, options }: Source) {
  const [workbook, ending] = [await read(bytes, options), extname(bytes.name).slice(1)];
  const isMisnamed = (FORMAT_BY_ENDING.get(ending) ?? name) !== name;
  const reason = (await lockOf?.(bytes))
    ? 'Polars cannot open an encrypted workbook'
    : (workbook.unlikePython ?? (isMisnamed && `Polars goes by the ending .${ending}, and this is an .${name} file`));
  if (reason) throw noPython(bytes.name, [reason]);
  return {
    /** `read_excel` gives OpenDocument's dates as the stored text, and loses times. */
    datesAreText: name === 'ods',
    /**
     * In these formats the columns of `read_excel` start at the sheet's leftmost cell, even one above the rows that it
     * is told to read.
     */
    leftmost:
      name === 'xls' || name === 'ods' ? await leftmostOf(partOf(workbook, sheetNamed(workbook, sheet))) : Infinity,
  };
}
