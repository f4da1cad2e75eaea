import { select } from '../../../polars/frame.ts';
import { frameOf } from '../../columns.ts';
import type { Context } from '../../context.ts';
import { raised } from '../../faults.ts';
import { p, Param } from '../../params.ts';
import { defineFunction, type Bound, type Vocabulary } from '../../registry.ts';
import { repr } from '../../repr.ts';
import { Dict, FrameValue, itemsOf, SeriesValue, Tuple, typeOf, type Value } from '../../values.ts';
import { pairs, tuning } from './arguments.ts';
import { frameFrom, type Given } from './columns-of.ts';
import { dataFrame, like } from './eager.ts';
import { seriesOf, valueError } from './method.ts';

/** Names, each with a type or None: a dict, or a list of names and pairs. */
const headings = new Param<[string, Value][]>('column names, or a dict from names to types', async (value, cx) => {
  const listed = itemsOf(value)?.map((item) => (typeof item === 'string' ? [item, null] : item));
  const read = await pairs.read(listed ?? value, cx);
  return read?.every(([name]) => typeof name === 'string') ? (read as [string, Value][]) : undefined;
}).orNone();

const options = {
  schema: headings.was('columns'),
  '*': p.star,
  schema_overrides: headings,
  strict: p.bool.or(true),
  orient: p.choice('row', 'col').orNone(),
  // Every value is looked at, and only NumPy's arrays have their NaN changed.
  ...tuning('infer_schema_length', 'nan_to_null'),
};
const params = { data: p.any.or(null), ...options };
type Args = Pick<Bound<typeof params>, 'data' | 'schema' | 'strict'> & Partial<Bound<typeof params>>;

/** Columns with their own names, if they have any. */
interface Found {
  columns: [name: string | undefined, data: Value][];
  /** Values of mixed types in rows are widened. */
  inRows?: boolean;
}

function fromRecords(records: readonly Value[], { schema }: Args): Found {
  const keys = records.flatMap((record) =>
    record instanceof Dict ? record.entries().map(([key]) => String(key)) : [],
  );
  const names = schema?.map(([name]) => name) ?? [...new Set(keys)];
  const cell = (record: Value, name: string) => (record instanceof Dict ? (record.get(name) ?? null) : null);
  return { columns: names.map((name) => [name, records.map((record) => cell(record, name))]), inRows: true };
}

function fromLists(lists: readonly Value[], { schema, orient }: Args): Found {
  const width = itemsOf(lists[0] ?? null)?.length ?? 0;
  const inRows = orient ? orient === 'row' : schema !== null && schema.length === width && width !== lists.length;
  if (!inRows) return { columns: lists.map((list) => [undefined, list]) };
  const rows = lists.map((list) => itemsOf(list) ?? []);
  const uneven = rows.findIndex((row) => row.length !== width);
  if (uneven >= 0) throw raised('ShapeError', `Row ${uneven + 1} does not have the ${width} values of the first.`);
  return { columns: Array.from({ length: width }, (_, at) => [undefined, rows.map((row) => row[at] ?? null)]), inRows };
}

async function columnsIn(args: Args, cx: Context): Promise<Found> {
  const { data, schema } = args;
  const list =
    data instanceof SeriesValue ? [data] : data instanceof FrameValue ? await cx.iterate(data) : itemsOf(data);
  if (data === null || list?.length === 0 || (data instanceof Dict && data.size === 0)) {
    return { columns: schema?.map(([name]) => [name, []]) ?? [] };
  }
  if (data instanceof Dict) return { columns: data.entries().map(([name, values]) => [String(name), values]) };
  if (!list) throw raised('TypeError', `A table cannot be made of a value of type ${typeOf(data)}.`);
  const first = list.find((item) => item !== null) ?? null;
  if (first instanceof Dict) return fromRecords(list, args);
  if (first instanceof SeriesValue) {
    return { columns: list.map((item) => [(item instanceof SeriesValue && item.name) || undefined, item]) };
  }
  return Array.isArray(first) || first instanceof Tuple ? fromLists(list, args) : { columns: [[undefined, [...list]]] };
}

async function tableOf(args: Args, lazy: boolean, cx: Context): Promise<FrameValue> {
  const { columns, inRows } = await columnsIn(args, cx);
  const { data, schema, schema_overrides } = args;
  if (schema && schema.length !== columns.length) {
    throw raised('ShapeError', `The schema names ${schema.length} columns, but the data has ${columns.length}.`);
  }
  const byName = new Map(columns);
  const matched = data instanceof Dict && schema?.every(([name]) => byName.has(name));
  const overrides = new Map(schema_overrides);
  const given = columns.map(([own, values], at): Given => {
    const [name, type] = schema?.[at] ?? [own ?? `column_${at}`, null];
    return { name, data: matched ? (byName.get(name) ?? null) : values, type: overrides.get(name) ?? type };
  });
  const frame = await frameFrom(given, args.strict && !inRows, cx);
  return new FrameValue((await dataFrame(frame, cx)).frame, lazy);
}

/** As Python's `json.dumps` writes it. */
function jsonOf(value: Value): string {
  const items = itemsOf(value);
  if (items) return `[${items.map(jsonOf).join(', ')}]`;
  if (value instanceof Dict)
    return `{${value
      .entries()
      .map(([key, item]) => `${jsonOf(String(key))}: ${jsonOf(item)}`)
      .join(', ')}}`;
  if (typeof value === 'bigint' || Number.isFinite(value)) return repr(value);
  if (value !== null && typeof value === 'object')
    throw raised('TypeError', `A ${typeOf(value)} cannot be written as JSON.`);
  const escaped = (unit: string) => `\\u${unit.charCodeAt(0).toString(16).padStart(4, '0')}`;
  return typeof value === 'string' ? JSON.stringify(value).replace(/[^ -~]/g, escaped) : String(value);
}

const maker = (help: string, example: string, lazy = false) =>
  defineFunction({ help, example, params, lower: (args, cx) => tableOf(args, lazy, cx) });

export const create: Vocabulary = {
  name: 'create',
  entries: {
    pl: {
      DataFrame: maker('A table of a dict of columns, or of a list of rows.', 'pl.DataFrame({"a": [1, 2], "b": "x"})'),
      LazyFrame: maker('A table whose steps run only when it is collected.', 'pl.LazyFrame({"a": [1, 2]})', true),
      from_dict: maker('A table of a dict of columns.', 'pl.from_dict({"a": [1, 2]})'),
      from_dicts: maker('A table of a dict for each row.', 'pl.from_dicts([{"a": 1}, {"a": 2, "b": "x"}])'),
      from_records: maker('A table of a list of lists.', 'pl.from_records([(1, "x")], ["a", "b"], orient="row")'),
      json_normalize: defineFunction({
        help: 'A table of nested dicts, with a column for each path through them.',
        example: 'pl.json_normalize([{"a": 1, "b": {"c": 2}}])',
        params: {
          data: p.many(p.instance('a dict', Dict)),
          '*': p.star,
          separator: p.text.or('.'),
          max_level: p.count.orNone(),
          schema: headings,
          strict: options.strict,
        },
        lower({ data, separator, max_level, schema, strict }, cx) {
          const paths = (record: Dict, start: string, level: number): [string, Value][] =>
            record.entries().flatMap(([key, value]): [string, Value][] => {
              const name = start + String(key);
              if (!(value instanceof Dict)) return [[name, value]];
              return level < (max_level ?? Infinity)
                ? paths(value, name + separator, level + 1)
                : [[name, jsonOf(value)]];
            });
          return tableOf({ data: data.map((record) => new Dict(paths(record, '', 0))), schema, strict }, false, cx);
        },
      }),
      Series: defineFunction({
        help: 'One column of values.',
        example: 'pl.Series("a", [1, 2], dtype=pl.Int8)',
        params: {
          name: p.any.or(null),
          values: p.any.or(null),
          dtype: p.any.or(null),
          '*': p.star,
          strict: p.bool.or(true),
          nan_to_null: p.tuning,
        },
        async lower({ name, values, dtype, strict }, cx) {
          const isNamed = name === null || typeof name === 'string';
          if (!isNamed && values !== null) throw raised('TypeError', 'The name of a series must be text.');
          const data = (isNamed ? values : name) ?? [];
          if (!(data instanceof SeriesValue || itemsOf(data)))
            throw valueError('A series is made of a list of values.');
          const own = typeof name === 'string' ? name : data instanceof SeriesValue ? data.name : '';
          return seriesOf(await frameFrom([{ name: own, data, type: dtype }], strict, cx), cx);
        },
      }),
      select: defineFunction({
        help: 'A table of expressions that need no other table.',
        example: 'pl.select(a=pl.lit(1) + 2)',
        params: { exprs: p.restExprs, eager: p.bool.or(true), named_exprs: p.namedExprs },
        lower: ({ exprs, eager, named_exprs }, cx) =>
          like({ lazy: !eager }, select(frameOf([]), [...exprs, ...named_exprs]), cx),
      }),
    },
  },
};
