import { tableNameInFormulas } from '../editor/names.ts';
import type { Param } from '../params.ts';
import { definer, type Bound, type Entry, type Params, type Soon } from '../registry.ts';
import { arg } from '../spreadsheet/define.ts';
import { isMoment } from '../terms/dates.ts';
import { termFrom, type Meaning, type Term } from '../terms/term.ts';
import { Block, type Tables } from './tables.ts';

/** A spreadsheet function that reads whole columns. */
export function define<P extends Params>(
  help: string,
  example: string,
  params: P,
  write: (args: Bound<P>, tables: Tables) => Soon<Meaning>,
): Entry {
  return definer<Tables>()({
    help,
    example,
    params,
    lower: async (tables, args) => termFrom(await write(args, tables)),
  });
}

function asRange(given: Term): Term {
  if (given.constant !== undefined || given.kind === 'nested') throw given.misfit('a column of plain values');
  return given;
}

export const range = arg.any.map(asRange);
export const numberRange = arg.numbers.map(asRange);
export const ordered = range.map((given) => {
  if (given.isNumber || isMoment(given) || given.kind === 'duration' || given.kind === 'null') return given;
  throw given.misfit('a number or a date');
});

export const block = arg.any.map((given) => {
  if (given instanceof Block) return given;
  if (typeof given.constant === 'string')
    throw given.misfit(`a table’s name without quotes, as in ${tableNameInFormulas(given.constant)}`);
  throw given.misfit('a table, such as Prices, or its columns, as in Prices[[sku]:[price]]');
});

/** One of some whole numbers, typed as such. An argument that is left empty counts as `empty`. */
export function mode(modes: readonly number[], fallback: number, empty = fallback): Param<number> {
  const wants = `${modes.slice(0, -1).join(', ')} or ${modes.at(-1)}`;
  const read = arg.any.map((given) => {
    const chosen = given.constant === null ? empty : Number(given.constant);
    if (!modes.includes(chosen)) throw given.misfit(`${wants}, the same in every row`);
    return chosen;
  });
  return read.or(BigInt(fallback));
}
