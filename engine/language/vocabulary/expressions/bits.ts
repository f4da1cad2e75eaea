// The bits of whole numbers, and the bytes of binary values.
import { kindOf, typeName, type DType } from '../../../model/dtype.ts';
import { ProblemError } from '../../../model/problem.ts';
import type { Expr } from '../../../polars/expr.ts';
import { divide } from '../../../polars/functions/algebra.ts';
import { combineBits, countBits, type Counted } from '../../../polars/functions/bits.ts';
import * as bytes from '../../../polars/functions/bytes.ts';
import { raised } from '../../faults.ts';
import { p } from '../../params.ts';
import { define, type Entry, type Vocabulary } from '../../registry.ts';
import { suiting } from './entries.ts';
import { byteUnit, no } from './params.ts';

const bitwise = (name: string, help: string, make: (self: Expr, dtype: DType) => Expr): [string, Entry] => [
  `bitwise_${name}`,
  define({
    help,
    example: `qty.bitwise_${name}()`,
    async lower(self, _, cx) {
      const dtype = await cx.dtypeOf(self);
      if (!dtype) throw new ProblemError({ kind: 'needs-table', callee: `bitwise_${name}` });
      if (dtype === 'Boolean' || kindOf(dtype) === 'integer') return make(self, dtype);
      throw raised('InvalidOperationError', `bitwise_${name} takes whole numbers or booleans, not ${typeName(dtype)}.`);
    },
  }),
];

const PLACES: [Counted, string][] = [
  ['count', 'among the bits'],
  ['leading', 'that the bits start with'],
  ['trailing', 'that the bits end with'],
];

const NAME = 'name.cast(pl.Binary).bin';
const n = p.expr.or(5n);

const bin = {
  size: define({
    help: 'The number of bytes.',
    example: `${NAME}.size()`,
    params: { unit: byteUnit },
    lower: (self, { unit }) => (unit === 1n ? bytes.size(self) : divide(bytes.size(self), unit)),
  }),
  contains: define({
    help: 'Whether these bytes occur.',
    example: `${NAME}.contains(b"ar")`,
    params: { literal: p.literal },
    lower: bytes.contains,
  }),
  starts_with: define({
    help: 'Whether it starts with these bytes.',
    example: `${NAME}.starts_with(b"In")`,
    params: { prefix: p.literal },
    lower: bytes.startsWith,
  }),
  ends_with: define({
    help: 'Whether it ends with these bytes.',
    example: `${NAME}.ends_with(b"ki")`,
    params: { suffix: p.literal },
    lower: bytes.endsWith,
  }),
  head: define({ help: 'The first n bytes.', example: `${NAME}.head(2)`, params: { n }, lower: bytes.head }),
  tail: define({ help: 'The last n bytes.', example: `${NAME}.tail(2)`, params: { n }, lower: bytes.tail }),
  slice: define({
    help: 'A run of bytes; a negative offset counts from the end.',
    example: `${NAME}.slice(1, 2)`,
    params: { offset: p.expr, length: p.expr.or(null) },
    lower: bytes.slice,
  }),
  get: define({
    help: 'The byte at a position, as a number.',
    example: `${NAME}.get(0)`,
    params: { index: p.expr, '*': p.star, null_on_oob: no },
    lower: bytes.get,
  }),
  reinterpret: define({
    help: 'Reads the bytes as a number of that size.',
    example: `${NAME}.head(2).bin.reinterpret(dtype=pl.UInt16, endianness="big")`,
    params: { '*': p.star, dtype: p.dtype, endianness: p.choice('little', 'big').or('little') },
    lower: bytes.reinterpret,
  }),
};

export const bits: Vocabulary = {
  name: 'bits',
  entries: {
    Expr: suiting(
      ['integer'],
      Object.fromEntries([
        ...(['and', 'or', 'xor'] as const).map((operator) =>
          bitwise(operator, `All the values, combined bit by bit with ${operator.toUpperCase()}.`, (self, dtype) =>
            combineBits(self, dtype, operator),
          ),
        ),
        ...PLACES.flatMap(([where, words]) =>
          (['ones', 'zeros'] as const).map((which) =>
            bitwise(`${where}_${which}`, `The number of ${which} ${words}.`, (self, dtype) =>
              countBits(self, dtype, where, which),
            ),
          ),
        ),
      ]),
    ),
    'Expr.bin': suiting(['binary'], bin),
  },
};
