// Works out windows with the same keys over more rows than fit in memory.
import { alias, cast, col, type Expr } from '../../polars/expr.ts';
import { select, sort, withColumns, withRowIndex, type Frame } from '../../polars/frame.ts';
import { aggregate } from '../../polars/frames/groups.ts';
import { join } from '../../polars/frames/joins.ts';
import { columnsRead } from '../../polars/holding/keyed.ts';
import { EVERYTHING } from '../../polars/holding/needs.ts';
import { folds } from '../../polars/holding/streams.ts';
import type { Over } from '../../polars/holding/windows.ts';
import { schemaOf } from '../../polars/run.ts';
import { hashable, partsOf } from './deal.ts';
import { ifFewKeys } from './few-keys.ts';
import { groupCost } from './group.ts';
import { byPlace, Results } from './merge.ts';
import { saveAll } from './saved.ts';
import { estimate, measure, narrowed } from './size.ts';
import { onePiece, PLACE, type Saved, type Spill } from './spill.ts';

export type NamedOver = Over & { expr: Expr; name: string };

/** The frame with a column for each of `table`'s, from the row whose first columns are its `keys`. */
export async function withLookedUp(frame: Frame, keys: readonly Expr[], table: Frame): Promise<Frame> {
  const rightOn = (await schemaOf(table)).slice(0, keys.length).map(({ name }) => col(name));
  return join(frame, table, {
    how: 'left',
    leftOn: keys,
    rightOn,
    nullsEqual: true,
    coalesce: false,
    order: 'left_right',
  });
}

/** A table of each key and its figures, where the windows are summaries that stream, and the keys are few. */
export async function figuresByKey(frame: Frame, windows: NamedOver[], spill: Spill): Promise<Frame | undefined> {
  const { keys, order } = windows[0] as NamedOver;
  const isPlain = !order && keys.every((key) => columnsRead([key]).length > 0);
  if (!isPlain || !windows.every(({ of }) => folds(of))) return undefined;
  const cost = groupCost(windows.length);
  const input = await estimate(await narrowed(frame, columnsRead(windows.map(({ expr }) => expr))), cost, spill);
  const grouping = { keys: keys.map((key) => alias(key, spill.name())), ordered: false };
  const figures = windows.map(({ of, name }) => alias(of, name));
  return (await ifFewKeys(input, keys, (rows) => aggregate(rows, grouping, figures), cost, spill))?.frame;
}

/** A column for each window, in the order of the frame's rows. */
export async function overColumns(frame: Frame, windows: NamedOver[], spill: Spill): Promise<Frame> {
  const { keys, order } = windows[0] as NamedOver;
  const [exprs, cost] = [windows.map(({ expr, name }) => alias(expr, name)), groupCost(windows.length)];
  const input = await measure(await narrowed(frame, columnsRead(exprs)), cost, spill);
  if (cost(input) <= spill.budget)
    return (
      await spill.save(
        select(
          withColumns(input.frame, exprs),
          windows.map(({ name }) => col(name)),
        ),
      )
    ).frame;

  const fields = await schemaOf(select(input.frame, exprs));
  const columns = [col(PLACE), ...fields.map(({ name, dtype }) => cast(col(name), dtype))];
  // Over one key a window is a plain expression, which may stream or be taken apart in its turn.
  const alone = (rows: Frame) => {
    const plain = windows.map(({ of, name }) => alias(of, name));
    const made = select(withColumns(order ? sort(rows, [order]) : rows, plain), columns);
    return order ? byPlace(made) : made;
  };
  const side = { ...input, frame: withRowIndex(input.frame, PLACE), keys: await hashable(input.frame, keys) };
  const results = new Results(spill, EVERYTHING, input);
  let rows = 0;
  for await (const { sides, hasOneKey } of partsOf([side], cost, spill)) {
    const part = sides[0] as Saved;
    rows += part.rows;
    const keyed = select(withColumns(part.frame, exprs), columns);
    await results.add(hasOneKey ? await spill.inPieces(alone(part.frame)) : onePiece(keyed));
  }
  return (await saveAll(await results.merged(rows, alone(side.frame)), spill)).frame;
}
