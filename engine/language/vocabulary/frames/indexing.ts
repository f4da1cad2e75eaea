// What brackets mean on a table or a series.
import { col } from '../../../polars/expr.ts';
import { select, slice, type Frame } from '../../../polars/frame.ts';
import { positionOf, positionsOf } from '../../builtins/sequences.ts';
import type { Context } from '../../context.ts';
import { raised } from '../../faults.ts';
import { glimpse } from '../../repr.ts';
import { SeriesValue, Slice, Tuple, type FrameValue, type Value } from '../../values.ts';
import { items } from './arguments.ts';
import { dataFrame, like } from './eager.ts';
import { namesOf, rowsOf, seriesOf } from './method.ts';
import { reversed } from './order.ts';
import { everyNth, gather } from './rows.ts';

const origins = new WeakMap<Frame, Frame>();

/** The table that a series is a plain column of. */
export const originOf = ({ frame }: SeriesValue): Frame | undefined => origins.get(frame);

function columnOf(frame: Frame, name: string): SeriesValue {
  const column = select(frame, [col(name)]);
  origins.set(column, frame);
  return new SeriesValue(column, name);
}

export const columnsOf = async (frame: Frame, cx: Context): Promise<SeriesValue[]> =>
  (await namesOf(frame, cx)).map((name) => columnOf(frame, name));

export async function columnAt(frame: Frame, key: string | bigint, cx: Context): Promise<SeriesValue> {
  const names = await namesOf(frame, cx);
  const column = columnOf(frame, typeof key === 'string' ? key : (names[positionOf(key, names.length)] ?? ''));
  if (!names.includes(column.name)) await cx.schema(column.frame);
  return column;
}

export async function rowAt(frame: Frame, index: bigint, cx: Context): Promise<Frame> {
  const reach = Number(index < 0n ? -index : index + 1n);
  // Counting no further than the row spares reading the rest of a big file.
  positionOf(index, await cx.countRows(slice(frame, 0, reach)));
  return slice(frame, Number(index), 1);
}

/** A list comes as a series, as in Python. */
export async function cellAt({ frame }: SeriesValue, index: bigint, cx: Context): Promise<Value> {
  const row = await rowAt(frame, index, cx);
  const value = (await rowsOf(row, cx))[0]?.[0] ?? null;
  return Array.isArray(value) ? cx.call(await cx.lookUp('pl.Series'), ['', value]) : value;
}

const misfit = (key: Value, what: string) =>
  raised(
    'TypeError',
    `${what} cannot be picked with ${glimpse(key)}. To keep the rows that meet a condition, use filter.`,
  );

async function pickRows(frame: Frame, key: Value, cx: Context): Promise<Frame> {
  if (typeof key === 'bigint') return rowAt(frame, key, cx);
  if (key instanceof Slice) {
    const { start, stop, step: given } = key;
    const from = start ?? 0n;
    if (
      given === null &&
      typeof from === 'bigint' &&
      from >= 0n &&
      (stop === null || (typeof stop === 'bigint' && stop >= from))
    ) {
      return slice(frame, Number(from), stop === null ? undefined : Number(stop - from));
    }
    const { first, step, count } = positionsOf(key, await cx.countRows(frame));
    const span = count === 0 ? 0 : (count - 1) * Math.abs(step) + 1;
    const run = step > 0 ? slice(frame, first, span) : await reversed(slice(frame, first - span + 1, span), cx);
    return Math.abs(step) === 1 ? run : everyNth(run, Math.abs(step), 0);
  }
  const positions = await items.read(key, cx);
  if (!positions?.every((position) => typeof position === 'bigint')) throw misfit(key, 'Rows');
  return positions.length === 0 ? slice(frame, 0, 0) : gather(frame, [...positions], cx);
}

async function pickColumns(frame: Frame, key: Value, cx: Context): Promise<Frame> {
  const names = await namesOf(frame, cx);
  const position = async (bound: Value, past: number) =>
    typeof bound === 'string' ? BigInt(names.indexOf((await columnAt(frame, bound, cx)).name) + past) : bound;
  const keys =
    key instanceof Slice
      ? await cx.iterate(
          await cx.index(names, new Slice(await position(key.start, 0), await position(key.stop, 1), key.step)),
        )
      : await items.read(key, cx);
  if (!keys) throw misfit(key, 'Columns');
  if (typeof keys[0] === 'boolean') {
    if (keys.length !== names.length) throw misfit(key, 'Columns');
    return select(frame, names.filter((_, at) => keys[at]).map(col));
  }
  return select(
    frame,
    keys.map((one) => col(typeof one === 'string' ? one : (names[positionOf(one, names.length)] ?? ''))),
  );
}

async function namesColumns(key: Value, cx: Context): Promise<boolean> {
  if (key instanceof Slice) return typeof key.start === 'string' || typeof key.stop === 'string';
  return ['string', 'boolean'].includes(typeof (await items.read(key, cx))?.[0]);
}

export async function indexFrame(self: FrameValue, key: Value, cx: Context): Promise<Value> {
  const { frame } = self;
  if (typeof key === 'string') return columnAt(frame, key, cx);
  if (!(key instanceof Tuple) || key.items.length !== 2 || ['string', 'boolean'].includes(typeof key.items[0])) {
    return like(self, await ((await namesColumns(key, cx)) ? pickColumns : pickRows)(frame, key, cx), cx);
  }
  const [rows = null, columns = null] = key.items;
  if (typeof columns !== 'string' && typeof columns !== 'bigint') {
    return dataFrame(await pickRows(await pickColumns(frame, columns, cx), rows, cx), cx);
  }
  return indexSeries(await columnAt(frame, columns, cx), rows, cx);
}

export const indexSeries = async (self: SeriesValue, key: Value, cx: Context): Promise<Value> =>
  typeof key === 'bigint' ? cellAt(self, key, cx) : seriesOf(await pickRows(self.frame, key, cx), cx);
