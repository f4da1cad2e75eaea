import { columnOf, type Column } from '../../engine/model/column.ts';
import { PAGE_CELL_LENGTH } from '../../engine/model/engine-calls.ts';
import { withPlaces } from '../../engine/model/number-format.ts';
import { numfmtFor, shownText } from '../../engine/model/shown-text.ts';

let numfmt = $state.raw<Awaited<ReturnType<typeof numfmtFor>>>();

/** Until this is done, values may show without their Excel format. */
export async function loadFormats(columns: Column[]): Promise<void> {
  const loaded = await numfmtFor(columns);
  if (loaded) numfmt = loaded;
}

export const formattedNumber = (value: number | string, format: string): string =>
  shownText(String(value), { ...columnOf({ name: '', dtype: 'Float64' }), format }, numfmt);

/** For an axis: `$1.2M` or `12.5%`, with the format's signs and at most `digits` digits that matter. */
export function shortNumber(value: number, format: string, digits = 3): string {
  const shown = Math.abs(value) * (format.replace(/"[^"]*"|\\./g, '').includes('%') ? 100 : 1);
  const short = shown >= 10 ** (digits - 1) ? Math.round(shown) : Number(shown.toPrecision(digits));
  const compact = (whole: string) =>
    Number(whole.replaceAll(',', '')).toLocaleString('en', { notation: 'compact', maximumSignificantDigits: digits });
  const text = formattedNumber(value, withPlaces(format, String(short).split('.')[1]?.length ?? 0) ?? format);
  return shown >= 1e5 ? text.replace(/\d[\d,]{5,}(\.\d+)?/, compact) : text;
}

/** A cell on one line, as the grid shows it. */
export function cellText(cell: string, column: Column): string {
  const text = shownText(cell, column, column.format === undefined ? undefined : numfmt);
  const line = text.length > PAGE_CELL_LENGTH ? `${text.slice(0, PAGE_CELL_LENGTH)}…` : text;
  return line.replace(/\r\n?|[\n\t]/g, (unseen) => (unseen === '\t' ? ' ⇥ ' : ' ↵ '));
}
