import { absolute } from '../../polars/operators.ts';
import { DecimalValue, ROUNDERS } from '../decimal.ts';
import { raised, wrongType } from '../faults.ts';
import { divideEvenly, fixed } from '../numbers.ts';
import { p } from '../params.ts';
import { defineFunction, type Vocabulary } from '../registry.ts';
import { repr } from '../repr.ts';
import {
  Callable,
  Dict,
  FrameValue,
  isExpr,
  PyObject,
  PySet,
  SelectorValue,
  SeriesValue,
  Timedelta,
  Tuple,
  typeOf,
  type Value,
} from '../values.ts';
import { Forwarded } from '../forwarded.ts';
import { floatOf, numberIn, wholeOf } from './arithmetic.ts';
import { asNumeral } from './characters.ts';
import { iterable, pairsOf } from './collections.ts';
import { quantized } from './decimals.ts';
import { formatValue } from './format.ts';
import { classOf, Exception } from './exceptions.ts';

function numeric(value: Value): bigint | number {
  const number = numberIn(value);
  if (number === undefined) throw wrongType(value, 'be made a number');
  return number;
}

const PREFIXES: Record<number, RegExp> = { 2: /^0b/i, 8: /^0o/i, 16: /^0x/i };

const inBase = (name: string, help: string, spec: string) =>
  defineFunction({
    help,
    example: `${name}(-26)`,
    params: { x: p.bigint },
    lower: ({ x }, cx) => formatValue(x, spec, cx),
  });

function toInt(value: Value, base: number): bigint {
  if (value instanceof DecimalValue) return value.unitsAt(0, ROUNDERS.ROUND_DOWN);
  if (typeof value !== 'string') return typeof value === 'number' ? wholeOf(value) : BigInt(numeric(value));
  const [, sign, text = ''] = /^([-+]?)([\da-z]+(?:_[\da-z]+)*)$/i.exec(asNumeral(value)) ?? [];
  const digits = [...text.replace(PREFIXES[base] ?? '', '').replaceAll('_', '')].map((digit) => parseInt(digit, 36));
  if (digits.length === 0 || digits.length > 4300 || digits.some((digit) => digit >= base)) {
    throw raised('ValueError', `invalid literal for int() with base ${base}: ${repr(value)}`);
  }
  return digits.reduce((whole, digit) => whole * BigInt(base) + BigInt(digit), 0n) * (sign === '-' ? -1n : 1n);
}

function toFloat(value: Value): number {
  if (value instanceof DecimalValue) return value.float;
  if (typeof value !== 'string') return floatOf(numeric(value));
  const text = asNumeral(value)
    .toLowerCase()
    .replace(/(?<=\d)_(?=\d)/g, '');
  if (/^[-+]?((\d+\.?\d*|\.\d+)(e[-+]?\d+)?|inf(inity)?|nan)$/.test(text))
    return Number(text.replace(/inf.*/, 'Infinity'));
  throw raised('ValueError', `could not convert string to float: ${repr(value)}`);
}

function round(given: Value, digits: number | null): Value {
  const places = Math.max(-400, Math.min(400, digits ?? 0));
  if (given instanceof DecimalValue) return digits === null ? given.unitsAt(0) : quantized(given, 0 - places);
  const [value, unit] = [numeric(given), 10n ** BigInt(Math.max(0, -places))];
  if (typeof value === 'bigint') return divideEvenly(value, unit) * unit;
  const result = Number.isFinite(value) ? Number(fixed(value, places)) * Math.sign(value) : value;
  return digits === null ? wholeOf(result) : result;
}

const NONE_TYPE = new Forwarded('NoneType', () => null);
const BYTES_TYPE = new Forwarded('bytes', () => Promise.reject(raised('TypeError', 'Write bytes as b"…".')));

/** The names of the classes that a value is an instance of. */
function classesOf(value: Value): string[] {
  if (value === null) return [NONE_TYPE.name];
  if (value instanceof FrameValue) return [value.lazy ? 'pl.LazyFrame' : 'pl.DataFrame'];
  const types = [
    typeOf(value),
    ...(value instanceof PyObject && value.base ? [value.base] : []),
    ...(typeof value === 'boolean' ? ['int'] : []),
  ];
  return types.flatMap((type) => [type, `pl.${type}`]);
}

export const conversions: Vocabulary = {
  name: 'conversions',
  entries: {
    builtins: {
      int: defineFunction({
        help: 'A whole number from text or a number.',
        example: 'int(" -1_2 ") + int(2.9)',
        params: { x: p.any.or(0n), base: p.count.or(10n) },
        lower: ({ x, base }) => toInt(x, base),
      }),
      float: defineFunction({
        help: 'A float from text or a number.',
        example: 'float("1e3")',
        params: { x: p.any.or(0) },
        lower: ({ x }) => toFloat(x),
      }),
      str: defineFunction({
        help: 'A value as text.',
        example: 'str([1.0, None, "a"])',
        params: { object: p.any.or('') },
        lower: ({ object }, cx) => cx.text(object),
      }),
      repr: defineFunction({
        help: 'A value as Python would write it.',
        example: 'repr("it\'s")',
        params: { object: p.any },
        lower: ({ object }, cx) =>
          /^(dict|DataType|Frame|Series)$/.test(typeOf(object)) ? cx.text(object) : repr(object),
      }),
      format: defineFunction({
        help: 'A value in a format.',
        example: 'format(0.125, ".1%")',
        params: { value: p.any, spec: p.text.or('') },
        lower: ({ value, spec }, cx) => formatValue(value, spec, cx),
      }),
      bool: defineFunction({
        help: 'Whether a value counts as true.',
        example: 'bool([])',
        params: { x: p.any.or(false) },
        lower: ({ x }, cx) => cx.truth(x),
      }),
      list: defineFunction({
        help: 'A list of the items.',
        example: 'list("ab")',
        params: { items: iterable.or([]) },
        lower: ({ items }) => items,
      }),
      tuple: defineFunction({
        help: 'A tuple of the items.',
        example: 'tuple([1])',
        params: { items: iterable.or([]) },
        lower: ({ items }) => new Tuple(items),
      }),
      set: defineFunction({
        help: 'A set of the items, in the order of their first use.',
        example: 'set([1, 1.0, 2])',
        params: { items: iterable.or([]) },
        lower: ({ items }) => new PySet(items),
      }),
      dict: defineFunction({
        help: 'A dict of pairs or keywords.',
        example: 'dict([("a", 1)], b=2)',
        params: { pairs: p.rest(p.list(p.any.map(pairsOf))), named: p.keywords(p.any) },
        lower: ({ pairs, named }) => new Dict([...pairs.flat(), ...named]),
      }),
      hex: inBase('hex', 'A whole number in base 16.', '#x'),
      oct: inBase('oct', 'A whole number in base 8.', '#o'),
      bin: inBase('bin', 'A whole number in base 2.', '#b'),
      chr: defineFunction({
        help: 'The character of a code point.',
        example: 'chr(97)',
        params: { code: p.count.map((code) => (code <= 0x10ffff ? code : undefined)) },
        lower: ({ code }) => String.fromCodePoint(code),
      }),
      ord: defineFunction({
        help: 'The code point of a character.',
        example: 'ord("a")',
        params: { char: p.text.map((char) => ([...char].length === 1 ? char.codePointAt(0) : undefined)) },
        lower: ({ char }) => BigInt(char),
      }),
      round: defineFunction({
        help: 'Rounds, with halves to the even neighbour.',
        example: '[round(2.5), round(2.675, 2), round(1250, -2)]',
        params: { number: p.any, ndigits: p.int.orNone() },
        lower: ({ number, ndigits }) => round(number, ndigits),
      }),
      abs: defineFunction({
        help: 'The size without the sign.',
        example: 'abs(-2)',
        params: { x: p.any },
        lower({ x }, cx) {
          const size = x instanceof Timedelta ? x.micros : x instanceof DecimalValue ? x.units : numberIn(x);
          if (size !== undefined) return cx.unary(size < 0 || Object.is(size, -0) ? '-' : '+', x);
          if (isExpr(x)) return absolute(x);
          if (x instanceof SeriesValue || x instanceof SelectorValue) return cx.method(x, 'abs');
          throw wrongType(x, 'be given to abs');
        },
      }),
      type: defineFunction({
        help: 'The class of a value.',
        example: 'type(1.0) is float',
        params: { object: p.any },
        lower({ object }, cx) {
          if (object instanceof Exception) return cx.lookUp(classOf(object));
          if (object === null) return NONE_TYPE;
          if (object instanceof Uint8Array) return BYTES_TYPE;
          const [name = ''] = classesOf(object);
          return cx.lookUp(name.includes('.') ? name : /^[a-z]/.test(name) ? `builtins.${name}` : `pl.${name}`);
        },
      }),
      isinstance: defineFunction({
        help: 'Whether a value is of a class, or of one of several.',
        example: 'isinstance(1, (str, int))',
        params: { value: p.any, classes: p.many(p.any) },
        async lower({ value, classes }, cx) {
          for (const wanted of classes) {
            if (
              wanted instanceof Callable
                ? classesOf(value).includes(wanted.name)
                : (await cx.operate(value, '==', wanted)) === true
            )
              return true;
          }
          return false;
        },
      }),
    },
  },
};
