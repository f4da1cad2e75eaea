import { frameOrSchema } from './types.ts';
import type { Expr } from '../../../polars/expr.ts';
import { isColumn } from '../../../polars/functions/names.ts';
import { escapePattern } from '../../../polars/functions/patterns.ts';
import * as choose from '../../../polars/selector.ts';
import type { Selector } from '../../../polars/selector.ts';
import { select } from '../../../polars/frame.ts';
import { raised } from '../../faults.ts';
import { p, Param } from '../../params.ts';
import {
  behaviour,
  define,
  defineFunction,
  definer,
  type Bound,
  type Params,
  type Vocabulary,
} from '../../registry.ts';
import type { Operator } from '../../syntax/tree.ts';
import { isExpr, SelectorValue, Tuple } from '../../values.ts';
import { selectorOfType } from '../../type-selectors.ts';
import { no, timeUnit, yes } from './params.ts';

export const ofType = new Param('a type', selectorOfType);
export const anyOf = (selectors: readonly Selector[]): Selector => selectors.reduce(choose.either, choose.none);

const given = p.instance('a selector', SelectorValue).map(({ selector }) => selector);
const picking = new Param<Selector>('a selector', (value) => (isExpr(value) ? choose.selectorIn(value) : undefined));
const lenient = p.text.map((name) => choose.byPatterns([name], false));

/** Names that the table lacks are no error. */
export const unwanted = p.rest(p.many(p.either(p.either(lenient, ofType), p.either(given, picking))).map(anyOf));

const selector = <P extends Params>(help: string, call: string, params: P, make: (args: Bound<P>) => Selector) =>
  defineFunction({ help, example: `cs.${call}`, params, lower: (args) => new SelectorValue(make(args)) });

const fixed = (what: string, name: string, picked: Selector) => selector(`${what}.`, `${name}()`, {}, () => picked);

const texts = { texts: p.rest(p.many(p.text).map((all) => `(${all.map(escapePattern).join('|')})`)) };
const alphabet = { ascii_only: no, '*': p.star, ignore_spaces: no };
const strictly = { '*': p.star, strict: yes };
const units = p.many(timeUnit).orNone();

const madeOf =
  (ascii: string, any: string) =>
  ({ ascii_only, ignore_spaces = false }: { ascii_only: boolean; ignore_spaces?: boolean }) =>
    choose.matching(`^[${ascii_only ? ascii : any}${ignore_spaces ? ' ' : ''}]+$`);

const cs = {
  all: fixed('Every column', 'all', choose.all),
  numeric: fixed('Columns of numbers', 'numeric', choose.byFamily('Numeric')),
  integer: fixed('Columns of whole numbers', 'integer', choose.byFamily('Integer')),
  signed_integer: fixed('Columns of whole numbers with a sign', 'signed_integer', choose.byFamily('SignedInteger')),
  unsigned_integer: fixed('Columns of unsigned whole numbers', 'unsigned_integer', choose.byFamily('UnsignedInteger')),
  float: fixed('Columns of floating-point numbers', 'float', choose.byFamily('Float')),
  decimal: fixed('Columns of exact decimals', 'decimal', choose.byFamily('Decimal')),
  boolean: fixed('Columns of true and false', 'boolean', choose.byDType(['Boolean'])),
  binary: fixed('Columns of bytes', 'binary', choose.byDType(['Binary'])),
  date: fixed('Columns of dates', 'date', choose.byDType(['Date'])),
  time: fixed('Columns of times of day', 'time', choose.byDType(['Time'])),
  temporal: fixed('Columns of dates, times and durations', 'temporal', choose.byFamily('Temporal')),
  categorical: fixed('Categorical columns', 'categorical', choose.byFamily('Categorical')),
  enum: fixed('Enum columns', 'enum', choose.byFamily('Enum')),
  struct: fixed('Columns of structs', 'struct', choose.byFamily('Struct')),
  nested: fixed('Columns of lists, arrays and structs', 'nested', choose.byFamily('Nested')),
  empty: fixed('No column', 'empty', choose.none),
  string: selector('Columns of text.', 'string()', { '*': p.star, include_categorical: no }, (args) =>
    anyOf([choose.byDType(['String']), ...(args.include_categorical ? [choose.byFamily('Categorical')] : [])]),
  ),
  datetime: selector(
    "Columns of datetimes; the zone `'*'` is any zone, and `None` is none.",
    'datetime("us")',
    { time_unit: units, time_zone: p.many(p.text.orNone()).or(new Tuple(['*', null])) },
    ({ time_unit, time_zone }) => choose.datetimes(time_unit, time_zone),
  ),
  duration: selector('Columns of durations.', 'duration()', { time_unit: units }, ({ time_unit }) =>
    choose.durations(time_unit),
  ),
  list: selector('Columns of lists.', 'list(cs.string())', { inner: given.orNone() }, ({ inner }) =>
    choose.lists(inner),
  ),
  array: selector(
    'Columns of arrays.',
    'array(width=2)',
    { inner: given.orNone(), '*': p.star, width: p.count.orNone() },
    ({ inner, width }) => choose.arrays(inner, width),
  ),
  by_dtype: selector(
    'Columns of these types.',
    'by_dtype(pl.Date, pl.Int64)',
    { dtypes: p.rest(p.many(ofType)) },
    (args) => anyOf(args.dtypes),
  ),
  by_name: selector(
    'Columns of exactly these names.',
    'by_name("qty", "name")',
    { names: p.rest(p.many(p.text)), require_all: yes },
    ({ names, require_all }) => choose.byName(names, require_all),
  ),
  by_index: selector(
    'Columns by position, from 0.',
    'by_index(0, 2)',
    { indices: p.rest(p.many(p.int)), require_all: yes },
    ({ indices, require_all }) => choose.byIndex(indices, require_all),
  ),
  first: selector('The first column.', 'first()', strictly, ({ strict }) => choose.byIndex([0], strict)),
  last: selector('The last column.', 'last()', strictly, ({ strict }) => choose.byIndex([-1], strict)),
  contains: selector('Columns whose names hold any of these.', 'contains("ic")', texts, (args) =>
    choose.matching(args.texts),
  ),
  starts_with: selector('Columns whose names start with any of these.', 'starts_with("pa", "q")', texts, (args) =>
    choose.matching(`^${args.texts}`),
  ),
  ends_with: selector('Columns whose names end with any of these.', 'ends_with("e")', texts, (args) =>
    choose.matching(`${args.texts}$`),
  ),
  matches: selector('Columns whose names match a pattern.', 'matches("^.a")', { pattern: p.text }, ({ pattern }) =>
    choose.matching(pattern),
  ),
  alpha: selector(
    'Columns named in letters only.',
    'alpha() & cs.float()',
    alphabet,
    madeOf('a-zA-Z', '\\p{Alphabetic}'),
  ),
  alphanumeric: selector(
    'Columns named in letters and digits only.',
    'alphanumeric() & cs.float()',
    alphabet,
    madeOf('a-zA-Z0-9', '\\p{Alphabetic}\\d'),
  ),
  digit: selector('Columns named in digits only.', 'digit()', { ascii_only: no }, madeOf('0-9', '\\d')),
  exclude: selector('Every column but these.', 'exclude("name", cs.nested(), cs.temporal())', { unwanted }, (args) =>
    choose.without(choose.all, args.unwanted),
  ),
  is_selector: defineFunction({
    help: 'Whether a value is a selector.',
    example: 'cs.is_selector(cs.first())',
    params: { obj: p.any },
    lower: ({ obj }) => obj instanceof SelectorValue,
  }),
  expand_selector: defineFunction({
    help: "The names that a selector picks among a table's columns.",
    example: 'cs.expand_selector(df, cs.numeric())',
    params: { target: frameOrSchema, selector: p.selector, ...strictly },
    lower: async ({ target, selector }, cx) =>
      new Tuple((await cx.schema(select(target, [choose.selected(selector)]))).map(({ name }) => name)),
  }),
};

export function asSelector(self: Expr): Selector {
  const picked = choose.selectorIn(self);
  if (!picked) throw raised('InvalidOperationError', 'Only a choice of columns, such as pl.all(), can be a selector.');
  return picked;
}

const COMBINATIONS: Partial<Record<Operator, typeof choose.either>> = {
  '|': choose.either,
  '&': choose.both,
  '-': choose.without,
  '^': choose.justOne,
};

const method = definer<SelectorValue>();

export const selectors: Vocabulary = {
  name: 'selectors',
  entries: {
    cs,
    Expr: {
      exclude: define({
        help: 'Leaves out columns, by name, pattern or type.',
        example: 'pl.col("qty", "price").exclude("qty")',
        params: { unwanted },
        lower: (self, args) => choose.selected(choose.without(asSelector(self), args.unwanted)),
      }),
    },
    Selector: {
      exclude: method({
        help: 'Leaves out columns, and stays a selector.',
        example: 'cs.numeric().exclude("qty")',
        params: { unwanted },
        lower: (self, args) => new SelectorValue(choose.without(self.selector, args.unwanted)),
      }),
      as_expr: method({
        help: 'The selector as an expression, so that operators work on the values.',
        example: '~cs.boolean().as_expr()',
        lower: (self) => choose.selected(self.selector),
      }),
    },
  },
  behaviours: {
    Selector: behaviour<SelectorValue>({
      toExpr: (self) => choose.selected(self.selector),
      unary: (self, operator) =>
        operator === '~' ? new SelectorValue(choose.without(choose.all, self.selector)) : undefined,
      operate(self, operator, other, flipped) {
        const column = operator !== '-' && isExpr(other) && isColumn(other) ? asSelector(other) : undefined;
        const [combine, right] = [COMBINATIONS[operator], other instanceof SelectorValue ? other.selector : column];
        return combine && right && !flipped ? new SelectorValue(combine(self.selector, right)) : undefined;
      },
    }),
  },
};
