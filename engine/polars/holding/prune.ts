// Polars reads every input of a horizontal concatenation, even one whose columns are not used.
import { columnsIn, hasSelectors } from '../analysis/dependence.ts';
import { select, type Frame } from '../frame.ts';
import { beside } from '../frames/verbs.ts';
import { outputName } from '../functions/names.ts';
import { isCopy, membersOf, nodeOf } from '../plan-tree.ts';
import { schemaOf } from '../run.ts';
import { expressionsOf, framesBelow, laidOver } from './needs.ts';

/** A frame with the same rows and at least those of these columns that it had, but without inputs that give none of them. */
export async function pruned(frame: Frame, columns: ReadonlySet<string>): Promise<Frame> {
  const [{ kind, body }, inputs] = [nodeOf(frame.plan), framesBelow(frame)];
  if (kind === 'HConcat' && membersOf(membersOf(body).options).strict) {
    const used: Frame[] = [];
    for (const input of inputs)
      if ((await schemaOf(input)).some(({ name }) => columns.has(name))) used.push(await pruned(input, columns));
    return used.length > 1 ? beside(used) : (used[0] ?? (inputs[0] as Frame));
  }
  if (nodeOf(membersOf(body).function).kind === 'RowIndex')
    return laidOver(frame, [await pruned(inputs[0] as Frame, columns)]);
  const exprs = kind === 'Select' ? (expressionsOf(frame) ?? []) : [];
  const kept = exprs.filter((expr) => columns.has(outputName({ expr }) ?? '')).map((expr) => ({ expr }));
  const isChoice = !hasSelectors(exprs) && exprs.every((expr) => isCopy(expr) && outputName({ expr }) !== undefined);
  if (kept.length === 0 || !isChoice) return frame;
  return select(await pruned(inputs[0] as Frame, new Set(columnsIn(kept.map(({ expr }) => expr)))), kept);
}
