import type { SheetOutline, ViewCell } from '../../../model/sheet-view.ts';
import { SURE_DIGITS } from '../../../model/shown-text.ts';
import { shortened } from '../../sheet-view/sink.ts';
import type { SheetCell } from '../read/cell.ts';
import { DAY_MS, parseIso, serialOf } from '../read/moments.ts';
import { plainDecimals, plainValue } from '../read/value.ts';
import type { ShareString } from '../read/workbook.ts';

/** The built-in formats of a date, of a date with its time, and of a time. */
const [DATE, DATETIME, TIME] = [14, 22, 21];

function putNumber(into: ViewCell, text: string): void {
  const value = /^\s*[-+.\d][\d.e+-]*\s*$/i.test(text) ? Number(text) : NaN;
  into[2] = Number.isFinite(value) ? value : shortened(text);
  if (text.length > SURE_DIGITS && String(value) !== text && /^-?\d{1,40}$/.test(text)) into[3] = { digits: text };
}

/** A moment that is stored as text shows as one, even where its style has no format. */
function putMoment(into: ViewCell, text: string, { styles, date1904 = false }: SheetOutline): void {
  const moment = parseIso(text.trim());
  if (!moment) return putNumber(into, text);
  const days = (into[2] = 'span' in moment ? moment.span / DAY_MS : serialOf(moment.instant, date1904));
  if (styles[into[1]]?.format !== undefined) return;
  into[3] = { format: 'span' in moment ? TIME : Number.isInteger(days) ? DATE : DATETIME };
}

export function viewCell(cell: SheetCell, outline: SheetOutline, share: ShareString): ViewCell {
  const into: ViewCell = [cell.column, cell.style, null];
  if (cell.start === cell.end) return into;
  if (cell.stored === 'shared') share(cell, into);
  else if (cell.stored === 'number') {
    const decimals = plainDecimals(cell.bytes, cell.start, cell.end);
    if (decimals >= 0) into[2] = plainValue(cell, decimals);
    else putNumber(into, cell.text());
  } else if (cell.stored === 'iso') putMoment(into, cell.text(), outline);
  else if (cell.stored === 'boolean') into[2] = !/^\s*(0|false)\s*$/i.test(cell.text());
  else into[2] = shortened(cell.text());
  if (cell.stored === 'error') into[3] = { error: true };
  return into;
}
