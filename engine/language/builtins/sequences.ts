// What lists, tuples and text have in common.
import type { Context } from '../context.ts';
import { raised, wrongType } from '../faults.ts';
import { behaviour, type Behaviour } from '../registry.ts';
import { keyOf, Slice, typeOf, type Value } from '../values.ts';
import { numberIn, ordered } from './arithmetic.ts';

function wholeIn(value: Value): number {
  const index = numberIn(value);
  if (typeof index !== 'bigint') throw wrongType(value, 'be an index');
  return Number(index);
}

/** The positions that a slice picks from `length` items. */
export function positionsOf(slice: Slice, length: number): { first: number; step: number; count: number } {
  const step = slice.step === null ? 1 : wholeIn(slice.step);
  if (step === 0) throw raised('ValueError', 'A slice cannot have a step of 0.');
  const [least, most] = step > 0 ? [0, length] : [-1, length - 1];
  const bound = (value: Value, fallback: number) => {
    if (value === null) return fallback;
    const at = wholeIn(value);
    return Math.min(most, Math.max(least, at < 0 ? at + length : at));
  };
  const [first, end] = [bound(slice.start, step > 0 ? least : most), bound(slice.stop, step > 0 ? most : least)];
  return { first, step, count: Math.max(0, Math.ceil((end - first) / step)) };
}

/** The position that an index means, counting a negative one from the end. */
export function positionOf(index: Value, length: number): number {
  const at = wholeIn(index);
  if (at >= length || at < -length) throw raised('IndexError', `There is no index ${at} among ${length} items.`);
  return at < 0 ? at + length : at;
}

export function sequence<Self extends Value>(
  itemsIn: (self: Self) => readonly Value[],
  make: (items: Value[]) => Self,
): Behaviour {
  const made = (count: number, at: (position: number) => Value | undefined, cx: Context) => {
    cx.spend(count);
    return make(Array.from({ length: count }, (_, position) => at(position) ?? null));
  };
  return behaviour<Self>({
    iterate: itemsIn,
    length: (self) => itemsIn(self).length,
    index(self, index, cx) {
      const items = itemsIn(self);
      if (!(index instanceof Slice)) return items[positionOf(index, items.length)];
      const { first, step, count } = positionsOf(index, items.length);
      return made(count, (at) => items[first + at * step], cx);
    },
    operate(self, operator, other, flipped, cx) {
      const times = numberIn(other);
      if (operator === '*' && typeof times === 'bigint') {
        const items = itemsIn(self);
        return made(Math.max(0, items.length * Number(times)), (at) => items[at % items.length], cx);
      }
      if (flipped || typeOf(other) !== typeOf(self)) return undefined;
      const [a, b] = [itemsIn(self), itemsIn(other as Self)];
      if (operator === '+') return made(a.length + b.length, (at) => (at < a.length ? a[at] : b[at - a.length]), cx);
      if (!/^[<>]=?$/.test(operator)) return undefined;
      const at = a.findIndex((item, at) => at < b.length && keyOf(item) !== keyOf(b[at] ?? null));
      return at < 0 ? ordered(a.length, operator, b.length) : cx.operate(a[at] ?? null, operator, b[at] ?? null);
    },
  });
}
