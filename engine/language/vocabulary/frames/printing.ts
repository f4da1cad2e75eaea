// How `print` draws a table, and the settings of `pl.Config` that change it.
import { concat, slice, type Frame } from '../../../polars/frame.ts';
import { drawing } from '../../../polars/frames/table.ts';
import { ProblemError } from '../../../model/problem.ts';
import type { Context } from '../../context.ts';
import { p, type Param } from '../../params.ts';
import { defineFunction, type Entry, type Vocabulary } from '../../registry.ts';
import type { FrameValue, Value } from '../../values.ts';
import { isSmall } from './eager.ts';
import { method, MOST_ROWS } from './method.ts';

const chosen = new WeakMap<Context, Map<string, string>>();

function settingsOf(cx: Context): Map<string, string> {
  const settings = chosen.get(cx) ?? new Map<string, string>();
  chosen.set(cx, settings);
  return settings;
}

/** Draws a frame without holding more of a big one than is shown. */
export async function drawn(frame: Frame, as: 'table' | 'series', cx: Context): Promise<string> {
  const settings = settingsOf(cx);
  const shown = Number(settings.get('POLARS_FMT_MAX_ROWS') ?? 10);
  const rows = isSmall(frame) ? 0 : await cx.countRows(frame);
  // One row more at each end than is shown, so that Polars still marks the gap.
  const end = shown < 0 ? rows : Math.ceil(shown / 2) + 1;
  if (Math.min(rows, end) > MOST_ROWS) throw new ProblemError({ kind: 'too-many-values', rows });
  if (rows <= 2 * end) return drawing(await cx.runnable(frame), as, settings);
  const ends = await cx.runnable(concat([slice(frame, 0, end), slice(frame, rows - end, end)]));
  const text = await drawing(ends, as, settings);
  return text.replace(/^shape: \([\d_]+/m, `shape: (${String(rows).replace(/\B(?=(\d{3})+$)/g, '_')}`);
}

const count = p.int.map(String).orNone();
const flag = p.bool
  .map((on): string => (on ? '1' : '0'))
  .orNone()
  .or(true);
const STYLES = [
  'UTF8_FULL',
  'UTF8_FULL_CONDENSED',
  'ASCII_FULL',
  'ASCII_FULL_CONDENSED',
  'ASCII_MARKDOWN',
  'MARKDOWN',
  'NOTHING',
];

const alignment = p.choice('LEFT', 'CENTER', 'RIGHT').orNone();
const ascii = flag.map((on) => on && (on === '1' ? 'ASCII_FULL_CONDENSED' : 'UTF8_FULL_CONDENSED'));

type Setting = [variable: string, value: Param<string | null>, sample: string, help: string];

const SETTINGS: Record<string, Setting> = {
  tbl_rows: ['FMT_MAX_ROWS', count, '2', 'How many rows `print` shows; -1 shows all.'],
  tbl_cols: ['FMT_MAX_COLS', count, '1', 'How many columns `print` shows; -1 shows all.'],
  tbl_width_chars: ['TABLE_WIDTH', count, '20', 'How wide a printed table may be.'],
  fmt_str_lengths: ['FMT_STR_LEN', count, '2', 'How much of a text `print` shows.'],
  fmt_table_cell_list_len: ['FMT_TABLE_CELL_LIST_LEN', count, '1', 'How many items of a list `print` shows.'],
  tbl_formatting: [
    'FMT_TABLE_FORMATTING',
    p.choice(...STYLES).orNone(),
    '"MARKDOWN"',
    'The lines that `print` draws a table with.',
  ],
  ascii_tables: ['FMT_TABLE_FORMATTING', ascii, '', 'Draws tables in ASCII.'],
  tbl_cell_alignment: ['FMT_TABLE_CELL_ALIGNMENT', alignment, '"RIGHT"', 'Where a value stands in its cell.'],
  tbl_cell_numeric_alignment: [
    'FMT_TABLE_CELL_NUMERIC_ALIGNMENT',
    alignment,
    '"RIGHT"',
    'Where a number stands in its cell.',
  ],
  tbl_hide_dataframe_shape: [
    'FMT_TABLE_HIDE_DATAFRAME_SHAPE_INFORMATION',
    flag,
    '',
    'Leaves the shape out of a printed table.',
  ],
  tbl_hide_column_data_types: [
    'FMT_TABLE_HIDE_COLUMN_DATA_TYPES',
    flag,
    '',
    'Leaves the types out of a printed table.',
  ],
};

function choose(variable: string, value: string | null, cx: Context): void {
  if (value === null) settingsOf(cx).delete(`POLARS_${variable}`);
  else settingsOf(cx).set(`POLARS_${variable}`, value);
}

const setter = ([name, [variable, value, sample, help]]: [string, Setting]): [string, Entry] => [
  `set_${name}`,
  defineFunction({
    help,
    example: `pl.Config.set_${name}(${sample}); str(df.select("name", "tags"))`,
    params: { [sample === '' ? 'active' : value === count ? 'n' : 'format']: value },
    lower(args, cx) {
      choose(variable, Object.values(args)[0] ?? null, cx);
      return cx.lookUp('pl.Config');
    },
  }),
];

/** Makes these settings, and gives a function that brings the earlier ones back. */
async function configured(options: [string, Value][], cx: Context): Promise<() => void> {
  const before = new Map(settingsOf(cx));
  for (const [name, value] of options)
    await cx.call(await cx.lookUp(`pl.Config.set_${name.replace(/^set_/, '')}`), [value]);
  return () => void chosen.set(cx, before);
}

export const printing: Vocabulary = {
  name: 'printing',
  entries: {
    Frame: {
      show: method({
        help: 'Prints the first rows. It takes the settings of `pl.Config` by name.',
        example: 'other.show(2, tbl_formatting="MARKDOWN")',
        params: { limit: p.bigint.orNone().or(5n), options: p.keywords(p.any) },
        async lower(self, { limit, options }, cx) {
          const { frame } = limit === null ? self : ((await cx.method(self, 'head', [limit])) as FrameValue);
          const restore = await configured([['tbl_rows', -1n], ...options], cx);
          cx.print(`${await drawn(frame, 'table', cx).finally(restore)}\n`);
          return null;
        },
      }),
    },
    'pl.Config': {
      ...Object.fromEntries(Object.entries(SETTINGS).map(setter)),
      restore_defaults: defineFunction({
        help: 'Undoes every setting.',
        example: 'pl.Config.set_tbl_rows(0).restore_defaults(); str(other)',
        lower(_, cx) {
          settingsOf(cx).clear();
          return cx.lookUp('pl.Config');
        },
      }),
    },
  },
};
