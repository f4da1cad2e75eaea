// An edited cell, spelt as the file spells the rest of its column, so that the column reads back as one type.
import { kindOf, type Field } from '../model/dtype.ts';
import { col, type Expr } from '../polars/expr.ts';
import { choose, same } from '../polars/functions/algebra.ts';
import { replaceAll, strptime } from '../polars/parse-text.ts';
import { formatted, textOf } from '../polars/text.ts';
import type { Reading } from '../formats/types/reading.ts';
import type { Table } from '../formats/table.ts';

/** Readings go by the file's columns, which read options may have chosen from or added to. */
function readingOf(origin: string, { columns, readings, detected }: Table): Reading | undefined {
  const [only] = readings ?? [];
  const aligned = readings?.length === 1 && only?.length === columns.length && !detected.columns?.length;
  return aligned ? only[columns.findIndex(({ name }) => name === origin)] : undefined;
}

export function spellLike(table: Table, origin: string, { name, dtype }: Field): Expr {
  const [value, kind, reading] = [col(name), kindOf(dtype), readingOf(origin, table)];
  const canonical = textOf(value, dtype);
  if (kind === 'float' || kind === 'decimal') {
    const commas = reading
      ? reading.amounts === ',' || reading.swaps?.some(([, to]) => to === '.')
      : table.written?.decimalComma;
    return commas ? replaceAll(canonical, '.', ',') : canonical;
  }
  const format = reading?.formats?.[0];
  if (format === undefined) return canonical;
  const alike = formatted(value, format.replace('%#z', '%:z'));
  // The file's format may have no room for the seconds or the century.
  return choose(same(strptime(alike, dtype, format), value), alike, canonical);
}
