// Polars hands a function each list as a series. Making a series takes a millisecond, so that is put off until it is
// needed.
import { positionOf } from '../../builtins/sequences.ts';
import { frameOf } from '../../columns.ts';
import { behaviour, type Behaviour } from '../../registry.ts';
import { SeriesValue, type Value } from '../../values.ts';
import { Forwarded } from '../../forwarded.ts';
import type { DType } from '../../../model/dtype.ts';
import type { Frame } from '../../../polars/frame.ts';

export const LIST_CELL = 'list cell';

type ListCell = SeriesValue & { items: Value[] };

export function listCell(items: Value[], dtype: DType): SeriesValue {
  let frame: Frame | undefined;
  const cell: ListCell = Object.assign(Object.create(SeriesValue.prototype), { items, name: '' });
  return Object.defineProperties(Object.assign(cell, { type: LIST_CELL, base: 'Series' }), {
    frame: {
      get: () => (frame ??= frameOf([{ name: '', values: items, dtype }])),
      // Once changed in place, it is a series like any other.
      set(changed: Frame) {
        frame = changed;
        Object.assign(cell, { type: 'Series', base: undefined });
      },
    },
  });
}

export const listCellBehaviour: Behaviour = behaviour<ListCell>({
  iterate: ({ items }) => items,
  length: ({ items }) => items.length,
  index: ({ items }, index) =>
    typeof index === 'bigint' && !Array.isArray(items[positionOf(index, items.length)])
      ? items[positionOf(index, items.length)]
      : undefined,
  attribute({ items }, name) {
    if (name === 'to_list') return new Forwarded(name, () => [...items]);
    return name === 'len' ? new Forwarded(name, () => BigInt(items.length)) : undefined;
  },
});
