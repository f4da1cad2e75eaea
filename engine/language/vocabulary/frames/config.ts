// `pl.Config`: the settings that change how `print` draws a table.
import type { Style } from '../../../polars/frames/drawing.ts';
import type { Context } from '../../context.ts';
import { p, Param } from '../../params.ts';
import { behaviour, defineFunction, type Bound, type Entry, type Params, type Vocabulary } from '../../registry.ts';
import { PyObject, type Value } from '../../values.ts';

export interface Settings extends Style {
  precision?: number;
  fullFloats?: boolean;
  trimsZeros?: boolean;
}

const DEFAULTS: Settings = { environment: {} };
const chosen = new WeakMap<Context, Settings>();

export const settingsOf = (cx: Context): Settings => chosen.get(cx) ?? DEFAULTS;

const setter = <P extends Params>(
  [name, sample, help]: [string, string, string],
  params: P,
  change: (args: Bound<P>) => Partial<Settings>,
  shown = 'df.select("name", "tags", pl.col("price") * 1000)',
): [string, Entry] => [
  `set_${name}`,
  defineFunction({
    help,
    example: `pl.Config.set_${name}(${sample}); str(${shown})`,
    params,
    lower(args, cx) {
      const [before, changed] = [settingsOf(cx), change(args)];
      chosen.set(cx, { ...before, ...changed, environment: { ...before.environment, ...changed.environment } });
      return cx.lookUp('pl.Config');
    },
  }),
];

const set = (variable: string, value: string | number | boolean | null) => ({
  [`POLARS_${variable}`]: value === null ? undefined : String(typeof value === 'boolean' ? Number(value) : value),
});

const active = p.bool.orNone().or(true);

const count = (name: string, variable: string, sample: string, help: string, key = 'n') =>
  setter([name, sample, help], { [key]: p.int.orNone() }, (args) => ({
    environment: set(variable, args[key] ?? null),
  }));

const flag = (name: string, variable: string, help: string) =>
  setter([name, '', help], { active }, (args) => ({ environment: set(`FMT_TABLE_${variable}`, args.active) }));

const alignment = (name: string, what: string) =>
  setter(
    [`tbl_${name}`, '"RIGHT"', `Where ${what} stands in its cell.`],
    { format: p.choice('LEFT', 'CENTER', 'RIGHT').orNone() },
    ({ format }) => ({ environment: set(`FMT_TABLE_${name.toUpperCase()}`, format) }),
  );

const lines = p.choice(
  ...['UTF8', 'ASCII'].flatMap((letters) =>
    ['FULL', 'FULL_CONDENSED', 'NO_BORDERS', 'BORDERS_ONLY', 'HORIZONTAL_ONLY'].map((kind) => `${letters}_${kind}`),
  ),
  ...['ASCII_BORDERS_ONLY_CONDENSED', 'ASCII_MARKDOWN', 'MARKDOWN', 'NOTHING'],
);

const character = new Param('one ASCII character', (value) =>
  typeof value === 'string' && /^[ -~]?$/.test(value) ? value : undefined,
);

const SETTERS = [
  count('tbl_rows', 'FMT_MAX_ROWS', '2', 'How many rows `print` shows; -1 shows all.'),
  count('tbl_cols', 'FMT_MAX_COLS', '1', 'How many columns `print` shows; -1 shows all.'),
  count('tbl_width_chars', 'TABLE_WIDTH', '30', 'How wide a printed table may be.', 'width'),
  count('fmt_str_lengths', 'FMT_STR_LEN', '2', 'How much of a text `print` shows.'),
  count('fmt_table_cell_list_len', 'FMT_TABLE_CELL_LIST_LEN', '1', 'How many items of a list `print` shows.'),
  setter(
    ['tbl_formatting', '"MARKDOWN"', 'The lines that `print` draws a table with.'],
    {
      format: new Param(lines.wants, p.text.map((name, cx) => lines.read(name.toUpperCase(), cx)).read).orNone(),
      rounded_corners: p.bool.orNone().or(false),
    },
    ({ format, rounded_corners }) => ({
      environment: { ...set('FMT_TABLE_FORMATTING', format), ...set('FMT_TABLE_ROUNDED_CORNERS', rounded_corners) },
    }),
  ),
  setter(['ascii_tables', '', 'Draws tables in ASCII.'], { active }, (args) => ({
    environment: set('FMT_TABLE_FORMATTING', args.active ? 'ASCII_FULL_CONDENSED' : null),
  })),
  alignment('cell_alignment', 'a value'),
  alignment('cell_numeric_alignment', 'a number'),
  flag('tbl_hide_dataframe_shape', 'HIDE_DATAFRAME_SHAPE_INFORMATION', 'Leaves the shape out of a printed table.'),
  flag('tbl_hide_column_data_types', 'HIDE_COLUMN_DATA_TYPES', 'Leaves the types out of a printed table.'),
  flag('tbl_hide_column_names', 'HIDE_COLUMN_NAMES', 'Leaves the names out of a printed table.'),
  flag('tbl_hide_dtype_separator', 'HIDE_COLUMN_SEPARATOR', 'Leaves out the dashes between a name and its type.'),
  flag('tbl_column_data_type_inline', 'INLINE_COLUMN_DATA_TYPE', 'Prints each type beside its name.'),
  flag('tbl_dataframe_shape_below', 'DATAFRAME_SHAPE_BELOW', 'Prints the shape below the table.'),
  setter(
    ['thousands_separator', 'True', 'What `print` puts between groups of digits. True is a comma.'],
    { separator: p.either(p.bool, character).orNone() },
    ({ separator }) =>
      separator === true ? { thousands: ',', decimalMark: '.' } : { thousands: separator || undefined },
  ),
  setter(
    ['decimal_separator', '","', 'The decimal mark that `print` shows.'],
    { separator: character.orNone() },
    ({ separator }) => ({
      decimalMark: separator || undefined,
    }),
  ),
  setter(
    ['float_precision', '2', 'How many decimals of a float `print` shows.'],
    { precision: p.count.orNone() },
    ({ precision }) => ({
      precision: precision ?? undefined,
    }),
  ),
  setter(
    ['fmt_float', '"full"', 'With "full", `print` shows every digit of a float, and no exponent.'],
    { fmt: p.choice('mixed', 'full').orNone().or('mixed') },
    ({ fmt }) => ({ fullFloats: fmt === 'full' }),
  ),
  setter(
    ['trim_decimal_zeros', '', 'Prints a decimal without the zeros at its end.'],
    { active },
    (args) => ({ trimsZeros: args.active === true }),
    'df.select(pl.col("price").cast(pl.Decimal(9, 3)))',
  ),
];

/** A `pl.Config(…)`: some settings by name, and the earlier ones to restore. */
export class Configuration extends PyObject {
  readonly type = 'Config';
  override readonly base = 'pl.Config';
  #before?: Settings;
  constructor(readonly options: readonly [string, Value][]) {
    super();
  }

  /** Makes the settings, unless they are in force. */
  async apply(cx: Context, start = settingsOf(cx)): Promise<this> {
    if (this.#before) return this;
    this.#before = settingsOf(cx);
    chosen.set(cx, start);
    try {
      for (const [name, value] of this.options)
        await cx.call(await cx.lookUp(`pl.Config.set_${name.replace(/^set_/, '')}`), [value]);
    } catch (error) {
      this.undo(cx);
      throw error;
    }
    return this;
  }

  undo(cx: Context): void {
    if (this.#before) chosen.set(cx, this.#before);
    this.#before = undefined;
  }
}

export const config: Vocabulary = {
  name: 'config',
  entries: {
    pl: {
      Config: defineFunction({
        help: 'Makes the settings of `pl.Config.set_…` by name. In a `with`, they last until its end.',
        example: 'pl.Config(tbl_rows=2, tbl_hide_dataframe_shape=True); str(other)',
        params: {
          '*': p.star,
          restore_defaults: p.bool.or(false),
          apply_on_context_enter: p.bool.or(false),
          options: p.keywords(p.any),
        },
        lower({ restore_defaults, apply_on_context_enter, options }, cx) {
          const made = new Configuration(options);
          return apply_on_context_enter ? made : made.apply(cx, restore_defaults ? DEFAULTS : undefined);
        },
      }),
    },
    'pl.Config': {
      ...Object.fromEntries(SETTERS),
      restore_defaults: defineFunction({
        help: 'Undoes every setting.',
        example: 'pl.Config.set_tbl_rows(0).restore_defaults(); str(other)',
        lower(_, cx) {
          chosen.delete(cx);
          return cx.lookUp('pl.Config');
        },
      }),
    },
  },
  behaviours: {
    Config: behaviour<Configuration>({
      async enter(self, cx) {
        await self.apply(cx);
        return () => self.undo(cx);
      },
    }),
  },
};
