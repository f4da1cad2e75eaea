// Short ways to write the commonest kinds of entry.
import type { Expr } from '../../../polars/expr.ts';
import type { Kind } from '../../../model/dtype.ts';
import { unsupported } from '../../faults.ts';
import { behaviour, define, type Behaviour, type Entry } from '../../registry.ts';

export const NUMBERS: readonly Kind[] = ['integer', 'float', 'decimal'];

/** A method without arguments. */
export const plain = (help: string, example: string, make: (self: Expr) => Expr, ...was: string[]): Entry =>
  define({ help, example, was, lower: (self) => make(self) });

/** Offers each of these for the same kinds of column, unless it names its own. */
export const suiting = (suits: readonly Kind[], entries: Record<string, Entry>): Record<string, Entry> =>
  Object.fromEntries(Object.entries(entries).map(([name, entry]) => [name, { suits, ...entry }]));

/** Refuses each of these names, with what to do instead. */
export const refusing = (missing: Record<string, string>): Behaviour =>
  behaviour({
    attribute(_self, name) {
      if (Object.hasOwn(missing, name)) throw unsupported(name, missing[name]);
      return undefined;
    },
  });
