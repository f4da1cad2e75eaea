// Polars reads every input of a horizontal concatenation, even one whose columns are not used.
import { select, type Frame } from '../frame.ts';
import { beside } from '../frames/verbs.ts';
import { outputName } from '../functions/names.ts';
import type { Json } from '../json.ts';
import { amended, columnsIn, hasSelectors, isCopy, listOf, membersOf, nodeOf } from '../plan-tree.ts';
import { schemaOf } from '../run.ts';
import { expressionsOf, framesBelow, laidOver } from './needs.ts';

/** Up to this many unread columns cost Polars next to nothing. */
const FEW_COLUMNS = 64;

const formulas = new WeakMap<readonly Json[], Map<string, Json> | undefined>();

/** The expressions by their output names. Undefined unless each has a different alias and no selector. */
function byName(exprs: readonly Json[]): Map<string, Json> | undefined {
  if (!formulas.has(exprs)) {
    const named = new Map(exprs.map((expr) => [String(listOf(membersOf(expr).Alias)[1]), expr]));
    const isPlain = named.size === exprs.length && exprs.every((expr) => membersOf(expr).Alias);
    formulas.set(exprs, isPlain && !hasSelectors(exprs) ? named : undefined);
  }
  return formulas.get(exprs);
}

/** A wide source that converts only these columns. Polars would otherwise load and check the conversions of all others. */
export function withoutUnread(frame: Frame, columns: ReadonlySet<string>): Frame {
  const { input, exprs } = membersOf(membersOf(frame.plan).HStack);
  const named = input && listOf(exprs).length > FEW_COLUMNS + columns.size && byName(listOf(exprs));
  if (!named) return frame;
  const kept = [...columns].flatMap((name) => named.get(name) ?? []);
  const below = withoutUnread({ plan: input }, new Set([...columns, ...columnsIn(kept)]));
  return kept.length > 0 ? { plan: amended(frame.plan, { input: below.plan, exprs: kept }) } : below;
}

/** The frame without the inputs that give none of `columns`. Its rows stay the same. */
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
