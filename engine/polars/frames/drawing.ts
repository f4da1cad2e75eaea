// Polars' own drawing of a table, or of its one column as a series.
import { createRequire } from 'node:module';
import type { DataFrame } from 'nodejs-polars';
import type { Frame } from '../frame.ts';
import { collect, polars, unshadowed } from '../run.ts';
import { withEnvironment } from './table.ts';

export interface Style {
  /** Polars' own variables, such as `POLARS_FMT_MAX_ROWS`. */
  environment: Readonly<Record<string, string | undefined>>;
  thousands?: string;
  decimalMark?: string;
}

/** A column of numbers that we format ourselves, since Node's Polars has no setting for the format. */
export interface SpeltColumn {
  name: string;
  /** Its type as a table heads it, such as `f64`. */
  label: string;
  cells: string[];
}

type Separators = Record<'setThousandsSeparator' | 'setDecimalSeparator', (separator?: string) => void>;

function draw(shown: object, { environment, thousands, decimalMark }: Style): string {
  const native: Separators = createRequire(import.meta.url)('nodejs-polars/bin/internals/polars_internal.js').default;
  const given = Object.entries(environment).flatMap(([name, value]) => (value ? [[name, value] as const] : []));
  try {
    native.setThousandsSeparator(thousands);
    native.setDecimalSeparator(decimalMark);
    return withEnvironment(new Map(given), () => String(shown));
  } finally {
    native.setThousandsSeparator();
    native.setDecimalSeparator();
  }
}

const withTexts = (table: DataFrame, columns: readonly SpeltColumn[]): DataFrame =>
  columns.reduce(
    (made, { name, cells }) => unshadowed(made.withColumn(polars().Series(name, cells, polars().String))),
    table,
  );

const WIDE = /[\p{Emoji_Presentation}\p{sc=Han}\p{sc=Hiragana}\p{sc=Katakana}\p{sc=Hangul}\u3000-\u30ff\uff01-\uff60]/u;

/** Each line as a list of terminal cells. A wide character takes two. */
const placesOf = (text: string): string[][] =>
  text
    .split('\n')
    .map((line) =>
      [...new Intl.Segmenter().segment(line)].flatMap(({ segment }) => (WIDE.test(segment) ? [segment, ''] : segment)),
    );

const FILLER = '\ue000';
const markOf = (at: number) => String.fromCodePoint(0xf0000 + at);

function justified(text: string, width: number, alignment = 'LEFT'): string[] {
  const places = placesOf(text)[0] ?? [];
  const room = Math.max(0, width - places.length);
  const before = alignment === 'LEFT' ? 0 : alignment === 'RIGHT' ? room : Math.ceil(room / 2);
  return [...' '.repeat(before), ...places, ...' '.repeat(room - before)];
}

/**
 * Polars draws the spelt columns as text, so each needs its own label back, and the alignment of numbers. To find
 * where they stand, the table is also drawn with marks in their cells, once flush left and once flush right.
 */
function drawSpelt(table: DataFrame, columns: readonly SpeltColumn[], style: Style): string {
  const { environment } = style;
  const isLabelled = environment.POLARS_FMT_TABLE_HIDE_COLUMN_DATA_TYPES !== '1';
  const isInline = environment.POLARS_FMT_TABLE_INLINE_COLUMN_DATA_TYPE === '1';
  const roomy = columns.map(({ name, label, cells }) => {
    const least = !isLabelled ? 0 : isInline ? `${name} (${label})`.length : label.length;
    return { name, label, cells: cells.map((cell) => cell.padEnd(least, FILLER)) };
  });
  const marked = withTexts(
    table,
    roomy.map((one, at) => ({ ...one, cells: one.cells.map((cell) => markOf(at).repeat(cell.length)) })),
  );
  const [left = [], right = []] = ['LEFT', 'RIGHT'].map((side) =>
    placesOf(draw(marked, { ...style, environment: { ...environment, POLARS_FMT_TABLE_CELL_ALIGNMENT: side } })),
  );
  const lines = placesOf(draw(withTexts(table, roomy), style));
  const alignment = environment.POLARS_FMT_TABLE_CELL_NUMERIC_ALIGNMENT ?? environment.POLARS_FMT_TABLE_CELL_ALIGNMENT;
  for (const [at, { label }] of columns.entries()) {
    const row = left.findIndex((line) => line.includes(markOf(at)));
    if (row < 0) continue;
    const from = left[row]?.indexOf(markOf(at)) ?? 0;
    const to = right.reduce((end, line) => Math.max(end, line.lastIndexOf(markOf(at)) + 1), 0);
    const texts = lines.map((line) => line.slice(from, to).join('').replaceAll(FILLER, '').trim());
    const labelled = isLabelled ? texts.slice(0, row).findLastIndex((text) => /(^str|\(str\))$/.test(text)) : -1;
    for (const [number, line] of lines.entries()) {
      if (line.length < to || line.join('').startsWith('shape: (')) continue;
      const text = texts[number] ?? '';
      const named = number === labelled ? text.replace(/str(?=\)?$)/, label) : text;
      line.splice(from, to - from, ...justified(named, to - from, alignment).slice(0, to - from));
    }
  }
  return lines.map((line) => line.join('').replaceAll(FILLER, ' ')).join('\n');
}

export async function drawing(
  frame: Frame,
  as: 'table' | 'series',
  style: Style,
  spelt: readonly SpeltColumn[],
): Promise<string> {
  const [table, [only]] = [await collect(frame), spelt];
  if (!only || table.height === 0) return draw(as === 'table' ? table : (table.getColumns()[0] ?? table), style);
  if (as === 'table') return drawSpelt(table, spelt, style);
  const uncut = { ...style, environment: { ...style.environment, POLARS_FMT_STR_LEN: '1000' } };
  return draw(polars().Series(only.name, only.cells, polars().String), uncut)
    .replace(/\[str\]\n\[\n/, `[${only.label}]\n[\n`)
    .replace(/^\t"(.*)"$/gm, '\t$1');
}
