import { takingTurns } from '../../store/turns.ts';
import { PartError } from '../workbook/read/limits.ts';
import { listed } from '../workbook/read/part.ts';
import * as R from './records.ts';

/** Where a sheet's records lie. Many writers put cells down in the order in which a program set them. */
export interface SheetIndex {
  /** By row: its cells, and the record of its height. */
  rows: (number[] | undefined)[];
  /** The formulas that several cells have, by the place of the first of those. */
  shared: Map<number, number>;
  /** What the sheet says of its columns, merged cells, panes, comments and drawings. */
  settings: number[];
}

const [IN_ROW, SETTING] = [1, 2];
const ROLES = new Uint8Array(2 ** 16);
for (const type of [
  R.ROW,
  R.BLANK,
  R.MUL_BLANK,
  R.NUMBER,
  R.RK,
  R.MUL_RK,
  R.LABEL,
  R.RICH_LABEL,
  R.LABEL_SST,
  R.BOOL_ERROR,
])
  ROLES[type] = IN_ROW;
for (const type of [R.OLD.BLANK, R.OLD.INTEGER, R.OLD.NUMBER, R.OLD.LABEL, R.OLD.BOOL_ERROR]) ROLES[type] = IN_ROW;
for (const type of [R.COLUMN_INFO, R.DEFAULT_COLUMN_WIDTH, R.STANDARD_WIDTH, R.DEFAULT_ROW_HEIGHT, R.MERGED_CELLS])
  ROLES[type] = SETTING;
for (const type of [R.WINDOW2, R.PANE, R.DRAWING, R.OBJECT, R.TEXT_OBJECT, R.NOTE]) ROLES[type] = SETTING;

export async function indexSheet(stream: Buffer, start: number): Promise<SheetIndex> {
  const index: SheetIndex = { rows: [], shared: new Map(), settings: [] };
  const turn = takingTurns();
  // A chart on the sheet has a start and an end of its own, and cells for the values that it shows.
  for (
    let at = start, depth = 0, formula = 0, count = 1;
    R.nextAt(stream, at) <= stream.length && at + R.HEADER <= stream.length;
    at = R.nextAt(stream, at)
  ) {
    const type = R.typeAt(stream, at);
    if (R.isBof(type)) depth++;
    else if (type === R.EOF && --depth === 0) return index;
    else if (depth > 1) continue;
    else if (ROLES[type] === IN_ROW || R.isFormula(type)) {
      (index.rows[R.typeAt(stream, at + R.HEADER)] ??= []).push(at);
      if (R.isFormula(type)) formula = at;
    } else if (ROLES[type] === SETTING) listed(index.settings, at);
    else if (type === R.SHARED_FORMULA || type === R.ARRAY) index.shared.set(R.fieldsAt(stream, formula).u32(), at);
    if (count++ % 2 ** 14 === 0) await turn();
  }
  throw new PartError('it is cut off before its end');
}
