import { LONGEST_FORMAT, showsOf, type FormatKind } from '../../../model/number-format.ts';

export interface NumberFormat {
  shows: FormatKind;
  /** Left out for General, and for dates and times, which are always shown in ISO form. */
  code?: string;
  /** Of a date or a time, where the file spells it out or all regions know it. */
  dateCode?: string;
  /** Spells a whole number as the code that a format such as `00000` or `000-00-0000` makes of it. */
  asCode?: (value: number) => string;
}

const WHOLE = '#,##0';
const CENTS = '#,##0.00';

/** The formats that a file names by number alone. Those whose currency depends on the reader's region go without it. */
const BUILT_IN: Record<number, string> = {
  1: '0',
  2: '0.00',
  3: WHOLE,
  4: CENTS,
  9: '0%',
  10: '0.00%',
  11: '0.00E+00',
  12: '# ?/?',
  13: '# ??/??',
  22: 'y h',
  46: '[h]',
  48: '##0.0E+0',
  77: 'y h',
  79: '[h]',
};
for (const id of [5, 6, 37, 38, 41, 42]) BUILT_IN[id] = `${WHOLE};(${WHOLE})`;
for (const id of [7, 8, 39, 40, 43, 44]) BUILT_IN[id] = `${CENTS};(${CENTS})`;
// From 27 on they are East Asian, and from 71 on Thai.
for (const id of [14, 15, 16, 17, 27, 28, 29, 30, 31, 36, 50, 51, 54, 57, 58, 71, 72, 73, 74, 81]) BUILT_IN[id] = 'y';
for (const id of [18, 19, 20, 21, 32, 33, 45, 47, 75, 76, 78, 80]) BUILT_IN[id] = 'h';
// These are times in some regions and dates in others. As dates, values below 1 are still read as times.
for (const id of [34, 35, 52, 53, 55, 56]) BUILT_IN[id] = 'y';

/** exceljs writes these codes as the same numbers again, so the first and the last still follow the reader's region. */
const BUILT_IN_DATES: Record<number, string> = {
  14: 'mm-dd-yy',
  15: 'd-mmm-yy',
  16: 'd-mmm',
  17: 'mmm-yy',
  18: 'h:mm AM/PM',
  19: 'h:mm:ss AM/PM',
  20: 'h:mm',
  21: 'h:mm:ss',
  22: 'm/d/yy "h":mm',
};

export const GENERAL: NumberFormat = { shows: 'number' };

export function numberFormat(id: number, custom: string | undefined): NumberFormat {
  const code = custom ?? BUILT_IN[id];
  if (!code || /^(general|@)$/i.test(code)) return GENERAL;
  const shows = showsOf(code);
  return shows === 'number' ? { shows, code } : { shows, dateCode: custom ?? BUILT_IN_DATES[id] };
}

/** Its digits start with a forced zero, and it has no decimals, thousands, currency or unit. */
function padsWithZeros(code: string): boolean {
  const [section = ''] = code.replace(/\[(?!\$[^-])[^\]]*\]|[_*]./g, '').split(';');
  const shown = section.replace(/\\(.)|"([^"]*)"/g, (_, one?: string, many?: string) =>
    (one ?? many ?? '').replace(/[./]/g, '-'),
  );
  return /^(\p{L}+|〒)?[-+( ]*0([-() ]*[0#])+ *$/u.test(shown);
}

/** Loads `numfmt` only for a code that is more than zeros, since a head waits for this. */
export async function withCode(format: NumberFormat): Promise<NumberFormat> {
  const { code } = format;
  if (!code || code.length > LONGEST_FORMAT || !padsWithZeros(code)) return format;
  if (/^0+$/.test(code)) return { ...format, asCode: (value) => String(value).padStart(code.length, '0') };
  const numfmt = await import('numfmt');
  return numfmt.isValidFormat(code) ? { ...format, asCode: (value) => numfmt.format(code, value).trim() } : format;
}
