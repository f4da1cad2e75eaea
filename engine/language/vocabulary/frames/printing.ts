// How `print` draws a table.
import { kindOf, typeName, type DType } from '../../../model/dtype.ts';
import { col } from '../../../polars/expr.ts';
import { concat, select, slice, type Frame } from '../../../polars/frame.ts';
import { drawing, type SpeltColumn } from '../../../polars/frames/drawing.ts';
import { shortTypeNames } from '../../../polars/frames/table.ts';
import { materialize } from '../../../polars/inline.ts';
import { schemaOf } from '../../../polars/run.ts';
import { ProblemError } from '../../../model/problem.ts';
import { valuesOf } from '../../columns.ts';
import type { Context } from '../../context.ts';
import { p } from '../../params.ts';
import type { Vocabulary } from '../../registry.ts';
import type { FrameValue, Value } from '../../values.ts';
import { Configuration, settingsOf, type Settings } from './config.ts';
import { isSmall } from './eager.ts';
import { method, MOST_ROWS } from './method.ts';

/** Beyond this length, Polars prints a rounded float with an exponent. */
const LONGEST_ROUNDED = 19;
const EVERY_DIGIT = new Intl.NumberFormat('en-US', { useGrouping: false, maximumSignificantDigits: 21 });

async function spelt(value: Value, { precision, thousands = '', decimalMark = '.' }: Settings, cx: Context) {
  if (value === null) return 'null';
  const format = async (how: string) => cx.text(await cx.call(await cx.lookUp('builtins.format'), [value, how]));
  let digits: string;
  if (typeof value !== 'number') digits = (await format('f')).replace(/\.0*$|(\.\d*?)0+$/, '$1');
  else if (!Number.isFinite(value)) return Number.isNaN(value) ? 'NaN' : value > 0 ? 'inf' : '-inf';
  else digits = precision === undefined ? EVERY_DIGIT.format(value) : await format(`.${precision}f`);
  if (typeof value === 'number' && precision !== undefined && digits.length > LONGEST_ROUNDED)
    return (await format(`.${precision}e`)).replace(/e\+?(-?)0*(?=\d)/, 'e$1');
  const [whole = '', ...fraction] = digits.split('.');
  return [whole.replace(/\B(?=(\d{3})+$)/g, () => thousands), ...fraction].join(decimalMark);
}

/** Node's Polars has no setting for the digits of floats and decimals, so we spell those. */
const speltKinds = ({ precision, fullFloats, trimsZeros }: Settings): string[] => [
  ...(precision !== undefined || fullFloats ? ['float'] : []),
  ...(trimsZeros ? ['decimal'] : []),
];

async function drawingOf(frame: Frame, as: 'table' | 'series', cx: Context): Promise<string> {
  const settings = settingsOf(cx);
  const kinds = speltKinds(settings);
  if (kinds.length === 0) return drawing(frame, as, settings, []);
  const table = await materialize(frame);
  const fields = await schemaOf(table);
  const nests = (dtype: DType) => new RegExp(`(\\(|: )(${kinds.join('|')})`, 'i').test(typeName(dtype));
  if (fields.some(({ dtype }) => nests(dtype)))
    cx.notice({ kind: 'unsupported', what: 'Setting the digits that are printed inside a list or a struct' });
  const numbers = select(
    table,
    fields.flatMap(({ name, dtype }) => (kinds.includes(kindOf(dtype)) ? col(name) : [])),
  );
  const [labels, columns]: [string[], SpeltColumn[]] = [await shortTypeNames(numbers), []];
  for (const [at, { name, dtype, values }] of (await valuesOf(numbers)).entries()) {
    const cells: string[] = [];
    for (const value of values)
      cells.push(await spelt(dtype === 'Float32' && value !== null ? Math.fround(Number(value)) : value, settings, cx));
    columns.push({ name, label: labels[at] ?? '', cells });
  }
  return drawing(table, as, settings, columns);
}

/** Draws a frame without holding more of a big one than is shown. */
export async function drawn(frame: Frame, as: 'table' | 'series', cx: Context): Promise<string> {
  const shown = Number(settingsOf(cx).environment.POLARS_FMT_MAX_ROWS ?? 10);
  const rows = isSmall(frame) && speltKinds(settingsOf(cx)).length === 0 ? 0 : await cx.countRows(frame);
  // One row more at each end than is shown, so that Polars still marks the gap.
  const end = shown < 0 ? rows : Math.ceil(shown / 2) + 1;
  if (Math.min(rows, end) > MOST_ROWS) throw new ProblemError({ kind: 'too-many-values', rows });
  if (rows <= 2 * end) return drawingOf(await cx.runnable(frame), as, cx);
  const ends = await cx.runnable(concat([slice(frame, 0, end), slice(frame, rows - end, end)]));
  const text = await drawingOf(ends, as, cx);
  return text.replace(/^shape: \([\d_]+/m, `shape: (${String(rows).replace(/\B(?=(\d{3})+$)/g, '_')}`);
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
          const settings = await new Configuration([['tbl_rows', -1n], ...options]).apply(cx);
          cx.print(`${await drawn(frame, 'table', cx).finally(() => settings.undo(cx))}\n`);
          return null;
        },
      }),
    },
  },
};
