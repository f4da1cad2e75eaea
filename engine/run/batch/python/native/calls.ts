// The built-in functions, methods and look-ups that have an exact expression.
import { WHITE_SPACE } from '../../../../language/builtins/characters.ts';
import { Dict } from '../../../../language/values.ts';
import { cast, lit, not, type Expr } from '../../../../polars/expr.ts';
import { differs, or, times } from '../../../../polars/functions/algebra.ts';
import { field } from '../../../../polars/functions/structs.ts';
import * as text from '../../../../polars/functions/text.ts';
import { absolute } from '../../../../polars/operators.ts';
import { isPattern } from '../../../../model/column.ts';
import { asFloat, beyond, comparison, equality, LARGE, MOST_CHOICES } from './operators.ts';
import { columnOf, constant, doubt, DTYPES, either, filled, refuse, termOf, truthOf } from './terms.ts';
import type { Operand, Path, Term } from './terms.ts';

const NONE: Operand = { type: 'constant', value: null };

export function asText(operand: Operand, path: Path): Term {
  // `str(None)` is valid Python, but `filled` leaves such a row to the interpreter, as it does for any None.
  return { type: 'str', expr: cast(filled(operand, path, 'str', 'int').expr, 'String') };
}

export function signed(operand: Operand, how: 'abs' | '-', path: Path): Term {
  const number = filled(operand, path, 'int', 'float');
  if (number.type === 'int') doubt(path, beyond(asFloat(number), LARGE));
  const expr = how === 'abs' ? absolute(number.expr) : times(number.expr, cast(lit(-1n), DTYPES[number.type]));
  return { type: number.type, expr };
}

export function builtin(name: string, args: Operand[], path: Path): Term {
  const [first = refuse(), second, ...more] = args;
  if (second && more.length === 0 && (name === 'min' || name === 'max'))
    return either(comparison(second, name === 'min' ? '<' : '>', first, path), second, first);
  if (second) refuse();
  if (name === 'str') return asText(first, path);
  if (name === 'abs') return signed(first, name, path);
  if (name === 'bool') return { type: 'bool', expr: truthOf(first) };
  if (name === 'len') return { type: 'int', expr: cast(text.length(filled(first, path, 'str').expr), 'Int64') };
  if (name !== 'int' && name !== 'float') refuse();
  const number = filled(first, path, 'int', 'float', 'bool');
  if (name === 'int' && number.type === 'float') doubt(path, beyond(number.expr, LARGE));
  return { type: name, expr: cast(number.expr, DTYPES[name], { strict: false }) };
}

/** Without a `fallback`, a missing key raises. */
function lookUp(dict: Dict, key: Operand, fallback: Operand | undefined, path: Path): Term {
  if (dict.size > MOST_CHOICES) refuse();
  const cases = dict.entries().map(([one, value]) => [equality(key, constant(one), path), constant(value)] as const);
  if (!fallback) doubt(path, not(cases.map(([test]) => test).reduce(or, lit(false))));
  return cases.reduceRight((rest, [test, value]) => either(test, value, rest), termOf(fallback ?? NONE));
}

export function indexed(owner: Operand, index: Operand, path: Path): Operand {
  if (owner.type === 'constant' && owner.value instanceof Dict) return lookUp(owner.value, index, undefined, path);
  if (owner.type !== 'struct' || index.type !== 'constant') refuse();
  const fields = typeof owner.dtype === 'object' && 'Struct' in owner.dtype ? owner.dtype.Struct : [];
  const found = fields.find(({ name }) => name === index.value && !isPattern(name)) ?? refuse();
  return columnOf(field(owner.expr, found.name), found.dtype, true);
}

const STRIPS = { strip: text.strip, lstrip: text.stripStart, rstrip: text.stripEnd };

/** Polars takes an empty pattern otherwise than Python. */
function someText(operand: Operand | undefined): Expr {
  const isText = operand?.type === 'constant' && typeof operand.value === 'string' && operand.value !== '';
  return isText ? termOf(operand).expr : refuse();
}

export function method(owner: Operand, name: string, args: Operand[], path: Path): Term {
  const [first, second] = args;
  if (owner.type === 'constant' && owner.value instanceof Dict)
    return name === 'get' && first && args.length <= 2 ? lookUp(owner.value, first, second ?? NONE, path) : refuse();
  const self = filled(owner, path, 'str').expr;
  if (args.length === 0 && (name === 'upper' || name === 'lower')) {
    // Beyond ASCII, the result depends on the version of Unicode.
    doubt(path, differs(text.bytes(self), text.length(self)));
    return { type: 'str', expr: name === 'upper' ? text.uppercase(self) : text.lowercase(self) };
  }
  if (args.length <= 1 && (name === 'strip' || name === 'lstrip' || name === 'rstrip'))
    return { type: 'str', expr: STRIPS[name](self, { characters: first ? someText(first) : lit(WHITE_SPACE) }) };
  if (args.length === 2 && name === 'replace' && second?.type === 'constant') {
    const value = filled(second, path, 'str').expr;
    return { type: 'str', expr: text.replace(self, { pattern: someText(first), value, literal: true }) };
  }
  if (args.length !== 1 || (name !== 'startswith' && name !== 'endswith')) refuse();
  const end = someText(first);
  const expr = name === 'startswith' ? text.startsWith(self, { prefix: end }) : text.endsWith(self, { suffix: end });
  return { type: 'bool', expr };
}
