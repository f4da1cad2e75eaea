// A series has every method of an expression: the method is selected on its one column.
import { col, type Expr } from '../../../polars/expr.ts';
import { select } from '../../../polars/frame.ts';
import { seriesLit } from '../../../polars/inline.ts';
import type { Context } from '../../context.ts';
import { raised } from '../../faults.ts';
import { behaviour, type Vocabulary } from '../../registry.ts';
import {
  Callable,
  FrameValue,
  isExpr,
  itemsOf,
  keyOf,
  PyObject,
  SeriesValue,
  type Arguments,
  type Value,
} from '../../values.ts';
import { operated } from './compare.ts';
import { isSmall } from './eager.ts';
import { Forwarded } from '../../forwarded.ts';
import { indexSeries, originOf } from './indexing.ts';
import { INFERENCES, inferredDecimals } from './inferred.ts';
import { cellsOf, on, scalarOf, seriesOf } from './method.ts';
import { drawn } from './printing.ts';
import { refuseKnown } from './syntax.ts';

const GIVE_ONE_VALUE = new Set(
  `all any approx_n_unique arg_max arg_min bitwise_and bitwise_or bitwise_xor count dot entropy first has_nulls index_of
  kurtosis last len max max_by mean median min min_by n_unique nan_max nan_min null_count product skew std sum
  var`.split(/\s+/),
);

export const listOf = async ({ frame }: SeriesValue, cx: Context): Promise<Value[]> => [
  ...((await cellsOf(frame, cx))[0]?.values ?? []),
];

export const derived = (self: SeriesValue, expr: Expr, cx: Context): Promise<SeriesValue> =>
  seriesOf(select(self.frame, [expr]), cx);

/** `.str`, `.dt` and the like. */
class SeriesNamespace extends PyObject {
  readonly type = 'SeriesNamespace';
  constructor(
    readonly series: SeriesValue,
    readonly methods: Value,
    readonly name: string,
  ) {
    super();
  }

  /** What the expressions of its methods are about. */
  get table(): SeriesValue {
    return this.series;
  }
}

/** A series has no other columns for text to name. */
async function argumentFor(method: string, value: Value, cx: Context): Promise<Value> {
  if (method === 'dot' && itemsOf(value)) return cx.call(await cx.lookUp('pl.Series'), [value]);
  const isBound = method === 'is_between' && typeof value === 'string' && !/^(both|left|right|none)$/.test(value);
  return isBound ? cx.toExpr(value) : value;
}

/** Unlike an expression, a series may find that its texts have offsets, and is then in UTC. */
async function parsedDatetimes(self: SeriesValue, parse: Callable, args: Arguments, cx: Context): Promise<Value> {
  const first = await scalarOf(self.frame, await on(cx, await on(cx, col(self.name), 'drop_nulls'), 'first'), cx);
  const hasOffset = typeof first === 'string' && /:\d\d(\.\d+)? ?(Z|[+-]\d\d:?\d\d)$/.test(first);
  const named = new Map<string, Value>([['time_zone', hasOffset ? 'UTC' : null], ...args.named]);
  return derived(self, await cx.toExpr(await parse.call({ ...args, named }, cx)), cx);
}

async function forwarded(self: SeriesValue, owner: Value, path: string, cx: Context): Promise<Value> {
  const name = path.slice(path.indexOf('.') + 1);
  const member = await cx.attribute(owner, name);
  if (!(member instanceof Callable)) return new SeriesNamespace(self, member, name);
  return new Forwarded(name, async (given) => {
    const args = (await INFERENCES.get(path)?.(self, given, cx)) ?? given;
    if (name === 'to_datetime') return parsedDatetimes(self, member, args, cx);
    if (name === 'to_decimal' && (args.named.get('scale') ?? null) === null)
      return seriesOf(await inferredDecimals(self, args, cx), cx);
    const positional = await Promise.all(args.positional.map((value) => argumentFor(path, value, cx)));
    const expr = await cx.toExpr(await member.call({ ...args, positional }, cx));
    const [first = null] = positional;
    const isLookUp = name === 'search_sorted' && !itemsOf(first) && !(first instanceof SeriesValue);
    return isExpr(owner) && (GIVE_ONE_VALUE.has(name) || isLookUp)
      ? scalarOf(self.frame, expr, cx)
      : derived(self, expr, cx);
  });
}

async function ownMember(self: SeriesValue, path: string, cx: Context): Promise<Value> {
  const [namespace, name = ''] = path.split('.');
  if (namespace === 'dt') return cx.attribute(self, name);
  const fields = await cx.method(new FrameValue(self.frame, false), 'unnest');
  return name === 'unnest'
    ? new Forwarded(name, () => fields)
    : cx.attribute(fields, name === 'fields' ? 'columns' : name);
}

/** What a namespace of a series has, and that of an expression lacks or means otherwise. */
const OWN_MEMBERS = /^(dt\.(min|max|mean|median)|struct\.(unnest|fields|schema))$/;

export const seriesMethods: Vocabulary = {
  name: 'series-methods',
  entries: {},
  behaviours: {
    Series: behaviour<SeriesValue>({
      attribute: (self, name, cx) => refuseKnown(name) ?? forwarded(self, col(self.name), name, cx),
      index: indexSeries,
      iterate: listOf,
      length: ({ frame }, cx) => cx.countRows(frame),
      contains: async (self, item, cx) => (await listOf(self, cx)).some((value) => keyOf(value) === keyOf(item)),
      truth: () =>
        Promise.reject(
          raised('TypeError', 'The truth of a series is ambiguous. Use & and |, any(), all() or is_empty().'),
        ),
      text: ({ frame }, cx) => drawn(frame, 'series', cx),
      // A big column of the very table that it is used on need not be copied into the plan.
      toExpr: (self, cx) =>
        !isSmall(self.frame) && originOf(self) === cx.table ? col(self.name) : cx.runnable(self.frame).then(seriesLit),
      unary: async (self, operator, cx) => derived(self, await cx.toExpr(await cx.unary(operator, col(self.name))), cx),
      async operate(self, operator, given, flipped, cx) {
        if (isExpr(given) || (given instanceof PyObject && given.base === 'Expr')) {
          const own = await cx.toExpr(self);
          return flipped ? cx.operate(given, operator, own) : cx.operate(own, operator, given);
        }
        if (operator === '@') return cx.method(self, 'dot', [given]);
        const other = itemsOf(given) ? await cx.call(await cx.lookUp('pl.Series'), [given]) : given;
        return seriesOf(await operated(self.frame, operator, other, flipped, cx), cx);
      },
      async assign(self, index, value, cx) {
        await cx.method(self, 'scatter', [index, value]);
      },
    }),
    SeriesNamespace: behaviour<SeriesNamespace>({
      attribute: ({ series, methods, name: namespace }, name, cx) =>
        OWN_MEMBERS.test(`${namespace}.${name}`)
          ? ownMember(series, `${namespace}.${name}`, cx)
          : forwarded(series, methods, `${namespace}.${name}`, cx),
      index: async ({ series, methods }, index, cx) =>
        derived(series, await cx.toExpr(await cx.index(methods, index)), cx),
    }),
  },
};
