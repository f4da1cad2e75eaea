// How a CSV is spelt: what was asked for, else what the source has, else Polars' defaults.
import { datetime, kindOf, type Field, type Kind } from '../model/dtype.ts';
import { canFormat } from '../polars/sink-cells.ts';
import { isNumeric } from '../model/column.ts';
import type { ExportOptions } from '../model/export-options.ts';
import type { Recipe } from '../model/recipe.ts';
import type { Written } from '../formats/table.ts';
import { canEncode, isUnicode, isUtf8 } from './encode.ts';
import { badOption } from '../model/problem.ts';
import { endingOf, namesTsv, type ResolvedOptions } from './format.ts';

/**
 * Styles of quoting that Polars lacks: `none` at all, `bare` quotes inside unquoted cells, or quotes around all
 * `texts`, as R writes.
 */
type OwnQuoting = 'none' | 'bare' | 'texts';
type Spelling = 'separator' | 'quote_char' | 'quote_style' | 'line_terminator' | 'encoding';
export type Dialect = ResolvedOptions &
  Required<Pick<ExportOptions, Spelling | 'include_header' | 'include_bom' | 'decimal_comma'>> & {
    /** Set where we quote the cells as the source does, and Polars does not. */
    ownQuoting?: OwnQuoting;
  };

/** More digits than any float has. */
const MOST_PRECISION = 340;

const oneByte = (text: string | null | undefined): string | undefined =>
  text && Buffer.byteLength(text) === 1 ? text : undefined;

function check({ separator, quote_char, line_terminator, float_precision = 0, encoding, include_bom }: Dialect): void {
  for (const [option, text] of [
    ['separator', separator],
    ['quote_char', quote_char],
  ] as const) {
    if (!oneByte(text) || /[\r\n]/.test(text))
      throw badOption(option, 'must be one ASCII character, and no line break');
  }
  if (separator === quote_char) throw badOption('separator', 'cannot be the quote character too');
  if (line_terminator === '') throw badOption('line_terminator', 'cannot be empty');
  if (float_precision > MOST_PRECISION) throw badOption('float_precision', `must be ${MOST_PRECISION} at most`);
  if (include_bom && !isUnicode(encoding)) throw badOption('include_bom', `is for UTF-8 and UTF-16, not ${encoding}`);
}

async function checkFormats(dialect: Dialect): Promise<void> {
  const types = { date_format: 'Date', time_format: 'Time', datetime_format: datetime('us', 'UTC') } as const;
  for (const option of ['date_format', 'time_format', 'datetime_format'] as const) {
    const format = dialect[option];
    if (format === undefined || (await canFormat(types[option], format))) continue;
    throw badOption(option, `has a % code that is unknown or does not suit the type: “${format}”`);
  }
}

/**
 * Whether the source's tabs are not to be kept: a `.tsv` is exported as `.csv`, or the table was pasted from the
 * clipboard.
 */
function leavesTsv(recipe: Recipe | undefined, asked: ExportOptions, path: string | null): boolean {
  if (recipe?.source.inline) return recipe.source.options.separator === '\t';
  return namesTsv(recipe?.source.files[0] ?? '') && (asked.format === 'csv' || endingOf(path ?? '') === 'csv');
}

const hasArrows = (recipe?: Recipe): boolean =>
  recipe?.steps.some((step) => step.kind === 'compare' && step.layout === 'marked' && !step.off) ?? false;

function ownQuotingOf(written: Written, options: ExportOptions, dialect: Dialect): OwnQuoting | undefined {
  if (dialect.quote_style !== 'necessary') return dialect.quote_style === 'never' ? 'none' : undefined;
  const { separator, quote_char, decimal_comma } = dialect;
  // The numbers and dates that Polars spells get no quotes, so they must not hold the separator.
  const isSafe = ignoresTypes(options) && (decimal_comma ? ';\t| ' : ',;\t| ').includes(separator);
  if (!isSafe || separator !== written.separator || quote_char !== written.quote) return undefined;
  return written.headerStart === 'row-names' ? 'texts' : written.bareQuotes ? 'bare' : undefined;
}

/** A pattern for the cells that need quotes under `ownQuoting`, in the syntax that Polars and JavaScript share. */
export function needingQuotes({ ownQuoting, separator, quote_char }: Dialect): string {
  const [gap, quote] = [separator, quote_char].map((char) => `\\x${char.charCodeAt(0).toString(16).padStart(2, '0')}`);
  const special = `[\\r\\n${gap}]`;
  return ownQuoting === 'none' ? special : `${special}|^${quote}|^$`;
}

export async function dialectOf(
  options: ResolvedOptions,
  source: { written?: Written; recipe?: Recipe; asked: ExportOptions; path: string | null },
): Promise<Dialect> {
  const { written, recipe, asked, path } = source;
  if (options.encoding !== undefined && !(await canEncode(options.encoding))) {
    throw badOption('encoding', `names no encoding that can be written: “${options.encoding}”`);
  }
  // Few legacy encodings have the arrow of a marked comparison. The export is then UTF-8 with a byte order mark, so
  // that spreadsheets recognise it.
  const outgrows = options.encoding === undefined && !!written && !isUnicode(written.encoding) && hasArrows(recipe);
  const encoding =
    options.encoding ?? (written && !outgrows && (await canEncode(written.encoding)) ? written.encoding : 'utf-8');
  const separator = leavesTsv(recipe, asked, path) ? undefined : oneByte(written?.separator);
  const quotes = options.quote_char !== undefined || written?.quote !== null;
  // Few programs recognise UTF-16 without a byte order mark.
  const marked = outgrows || (options.encoding !== undefined && !isUtf8(encoding)) || (written?.bom ?? false);
  const dialect: Dialect = {
    ...options,
    separator: options.separator ?? (options.format === 'tsv' ? '\t' : (separator ?? ',')),
    quote_char: options.quote_char ?? oneByte(written?.quote) ?? '"',
    quote_style: options.quote_style ?? (written?.quotesAll ? 'always' : quotes ? 'necessary' : 'never'),
    line_terminator: options.line_terminator ?? written?.lineEnd ?? '\n',
    include_header: options.include_header ?? written?.hasHeader ?? true,
    include_bom: options.include_bom ?? (marked && isUnicode(encoding)),
    decimal_comma: options.decimal_comma ?? written?.decimalComma ?? false,
    encoding,
  };
  check(dialect);
  await checkFormats(dialect);
  const ownQuoting = written && options.quote_style === undefined ? ownQuotingOf(written, options, dialect) : undefined;
  return ownQuoting ? { ...dialect, ownQuoting, quote_style: 'never' } : dialect;
}

const RESPELLING: Partial<Record<Kind, keyof ExportOptions>> = {
  date: 'date_format',
  time: 'time_format',
  datetime: 'datetime_format',
  float: 'float_precision',
};

/** Whether an option asks for a column in another spelling than the source's. */
export function isRespelt({ dtype }: Field, dialect: Dialect, written: Written): boolean {
  const kind = kindOf(dtype);
  const option = RESPELLING[kind];
  if (option && dialect[option] !== undefined) return true;
  if (isNumeric(kind) && dialect.quote_style === 'non_numeric') return true;
  return (kind === 'float' || kind === 'decimal') && dialect.decimal_comma !== written.decimalComma;
}

/** Whether the options leave every unchanged cell as it stands, whatever its type turns out to be. */
export const ignoresTypes = (options: ExportOptions): boolean =>
  [...Object.values(RESPELLING), 'decimal_comma' as const, 'null_value' as const].every(
    (option) => options[option] === undefined,
  ) && !(options.normalize || options.append || options.quote_style === 'non_numeric');

/** Cells as one line, without its end. A blank cell has quotes only where the line would otherwise be blank. */
export function csvLine(cells: string[], dialect: Dialect): string {
  const { separator, quote_char: quote, quote_style, ownQuoting } = dialect;
  const blank = cells.join() === '';
  const special = (cell: string) => blank || [separator, quote, '\r', '\n'].some((part) => cell.includes(part));
  const quotes = (cell: string) =>
    ownQuoting
      ? ownQuoting === 'texts' || (cell !== '' && new RegExp(needingQuotes(dialect)).test(cell))
      : quote_style !== 'never' && (quote_style !== 'necessary' || special(cell));
  return cells
    .map((cell) => (quotes(cell) ? quote + cell.split(quote).join(quote + quote) + quote : cell))
    .join(separator);
}
