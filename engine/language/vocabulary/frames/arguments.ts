// Parameters that several entries share.
import type { Field } from '../../../model/dtype.ts';
import { parseInterval } from '../../../polars/functions/interval.ts';
import { unsupported } from '../../faults.ts';
import { p, Param } from '../../params.ts';
import { Dict, FrameValue, itemsOf, SeriesValue, type Value } from '../../values.ts';
import { interval } from '../expressions/params.ts';
import { cellsOf } from './method.ts';

/** Polars panics on a step of no length. */
export const step = new Param(
  "a length of time above zero, such as '1d'",
  interval.map((text) => (parseInterval(text).negative || !/[1-9]/.test(text) ? undefined : text)).read,
);

export const series = p.instance('a series', SeriesValue);
export const frameOrSeries = p.either(p.instance('a table', FrameValue), series);

/** The items of a list, a series or anything else that can be looped over, save text. */
export const items = new Param<readonly Value[]>('a list', async (value, cx) =>
  value instanceof SeriesValue ? (await cellsOf(value.frame, cx))[0]?.values : itemsOf(value),
);

/** A dict, or a list of pairs. */
export const pairs = new Param<[Value, Value][]>('a dict', (value) => {
  if (value instanceof Dict) return value.entries();
  const listed = itemsOf(value)?.map(itemsOf);
  return listed?.every((pair) => pair?.length === 2) ? (listed as [Value, Value][]) : undefined;
});

export const schema = new Param<Field[]>('a dict from column names to types', async (value, cx) => {
  const given = await pairs.read(value, cx);
  const read = given && (await p.dict(p.text, p.dtype).read(new Dict(given), cx));
  return read?.map(([name, dtype]) => ({ name, dtype }));
});

/** An argument that is refused by name, unless it is left as it is. */
export const refused = (name: string, instead?: string, usual: Value = null): Param<null> =>
  new Param<null>('its default', (value) => {
    if (value === usual || value === null) return null;
    throw unsupported(`The argument “${name}”`, instead);
  }).or(usual);

export const tuning = <const K extends string>(...names: K[]) =>
  Object.fromEntries(names.map((name) => [name, p.tuning])) as Record<K, typeof p.tuning>;
