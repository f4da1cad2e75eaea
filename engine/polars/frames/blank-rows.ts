import { alias, binary, cast, col, lit, when, type Expr } from '../expr.ts';
import { concat, select, withColumns, withRowIndex, type Frame } from '../frame.ts';
import { same } from '../functions/algebra.ts';
import { intRanges } from '../functions/ranges.ts';
import { isIn } from '../functions/values.ts';
import { inlineFrame, listLit } from '../inline.ts';
import { hiddenName } from '../plan-tree.ts';
import { byName } from '../selector.ts';
import { explode } from './reshape.ts';

const ROW = hiddenName('blanks above');

/** Each row's count, as a sum of powers of two. A look-up by `replace_strict` would not stream. */
async function countOf(counts: Map<number, number>): Promise<Expr> {
  let sum = lit(0n);
  for (let power = 1; [...counts.values()].some((count) => count >= power); power *= 2) {
    const cells = [...counts].flatMap(([row, count]) => (count & power ? String(row) : []));
    const rows = await listLit(inlineFrame([{ name: ROW, dtype: 'UInt32', cells }]));
    if (cells.length > 0) sum = binary(sum, 'Plus', when(isIn(col(ROW), rows), lit(BigInt(power)), lit(0n)));
  }
  return cast(sum, 'Int64');
}

/** The columns `names` of a frame, with a row of nulls above each row at `places`, and `below` more after the last row. */
export async function withBlankRows(frame: Frame, names: string[], places: number[], below: number): Promise<Frame> {
  let among = frame;
  if (places.length > 0) {
    const counts = new Map<number, number>();
    for (const place of places) counts.set(place, (counts.get(place) ?? 0) + 1);
    const countdown = intRanges(await countOf(counts), lit(-1n), lit(-1n), 'Int64');
    const repeated = explode(withColumns(withRowIndex(frame, ROW), [alias(countdown, ROW)]), byName([ROW]));
    among = select(
      repeated,
      names.map((name) => alias(when(same(col(ROW), 0n), col(name), lit(null)), name)),
    );
  }
  if (below === 0) return among;
  const blanks = inlineFrame([{ name: ROW, dtype: 'String', cells: Array.from({ length: below }, () => null) }]);
  return select(concat([among, blanks], { diagonal: true }), names.map(col));
}
