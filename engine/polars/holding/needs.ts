// What the rest of a plan needs of one of its parts. A part that is run alone gets no help from Polars' optimiser.
import { isRowWise, summarisesInAnyOrder } from '../analysis/dependence.ts';
import { reachOf } from '../batch/reach.ts';
import type { Frame } from '../frame.ts';
import type { Json } from '../json.ts';
import { columnsIn, inputsOf, listOf, membersOf, nodeOf, partsOf, withInputs } from '../plan-tree.ts';

export interface Need {
  /** The columns that are read, or all if this is absent. The list may name columns that the part lacks. */
  columns?: readonly string[];
  ordered: boolean;
  /** At most this many of the part's first rows are read. */
  rows?: number;
}

export const EVERYTHING: Need = { ordered: true };

/** The expressions of a `select`, a `with_columns` or a `filter`. For this folder only. */
export function expressionsOf({ plan }: Frame): readonly Json[] | undefined {
  const { kind, body } = nodeOf(plan);
  const { expr, exprs, predicate = null } = membersOf(body);
  if (kind === 'Filter') return [predicate];
  return kind === 'Select' ? listOf(expr) : kind === 'HStack' ? listOf(exprs) : undefined;
}

/** Whether a frame's top node gives the same rows when it is run on one stretch of its input after another. */
export function goesByRow(frame: Frame): boolean {
  const [{ kind, body }, exprs] = [nodeOf(frame.plan), expressionsOf(frame)];
  if (!exprs) return kind === 'MapFunction' && nodeOf(membersOf(body).function).kind === 'Rename';
  return exprs.every(isRowWise) && (kind !== 'Select' || exprs.some((expr) => reachOf(expr) === 'row'));
}

/** The columns that an expression names. Undefined if it has a selector whose choice depends on which columns there are. */
function named(json: Json): string[] | undefined {
  const picksByName = [...partsOf(json)].every(({ Selector }) => !Selector || membersOf(Selector).ByName);
  return picksByName ? columnsIn(json) : undefined;
}

function andReads({ columns }: Need, json: Json): string[] | undefined {
  const reads = columns && named(json);
  return reads && [...new Set([...columns, ...reads])];
}

function ofJoin(body: Json, need: Need): Need {
  const { left_on = null, right_on = null, predicates, options } = membersOf(body);
  const { how, suffix } = membersOf(membersOf(options).args);
  if (typeof how !== 'string' || listOf(predicates).length > 0) return EVERYTHING;
  // Both sides keep a name that they share, so that the right one still gets its suffix.
  const end = String(suffix ?? '_right');
  const columns = need.columns?.flatMap((name) => (name.endsWith(end) ? [name, name.slice(0, -end.length)] : name));
  const ordered = need.ordered || ![left_on, right_on].flatMap(listOf).every(isRowWise);
  return { columns: andReads({ ...need, columns }, [left_on, right_on]), ordered };
}

/** What a frame's top node needs of each of its inputs. */
export function needBelow(frame: Frame, need: Need): Need {
  const { kind, body } = nodeOf(frame.plan);
  const [members, exprs, byRow] = [membersOf(body), expressionsOf(frame), goesByRow(frame)];
  if (exprs) {
    const sumsUp = kind === 'Select' && exprs.every(summarisesInAnyOrder);
    return {
      columns: kind === 'Select' ? named(exprs) : andReads(need, exprs),
      ordered: byRow ? need.ordered : !sumsUp,
      rows: byRow && kind !== 'Filter' ? need.rows : undefined,
    };
  }
  const options = membersOf(members.options);
  switch (kind) {
    case 'Slice': {
      const offset = Number(members.offset);
      return { columns: need.columns, ordered: true, rows: offset < 0 ? undefined : offset + Number(members.len) };
    }
    case 'Sort':
      return { columns: andReads(need, members.by_column ?? null), ordered: true };
    case 'Distinct':
      return { columns: options.subset ? andReads(need, options.subset) : undefined, ordered: true };
    case 'Join':
      return ofJoin(body, need);
    case 'GroupBy': {
      if (options.dynamic || options.rolling) return EVERYTHING;
      const [keys, summaries] = [listOf(members.keys), [...listOf(members.aggs), ...listOf(members.predicates)]];
      const inAnyOrder = keys.every(isRowWise) && summaries.every(summarisesInAnyOrder);
      return { columns: named([keys, summaries]), ordered: !inAnyOrder || (need.ordered && !!members.maintain_order) };
    }
    default:
      if (byRow) return { ...need, columns: undefined };
      return nodeOf(members.function).kind === 'RowIndex' ? { ...need, ordered: true } : EVERYTHING;
  }
}

export const framesBelow = ({ plan }: Frame): Frame[] => inputsOf(plan).map((input) => ({ plan: input }));

/** A frame's top node over other inputs. */
export const laidOver = ({ plan }: Frame, inputs: readonly Frame[]): Frame => ({
  plan: withInputs(
    plan,
    inputs.map((input) => input.plan),
  ),
});

const holders = new WeakMap<object, boolean>();

/** Whether some node of a frame may have to hold its input. */
export function mayHold(frame: Frame): boolean {
  const holds =
    holders.get(frame.plan as object) ??
    (['Sort', 'GroupBy', 'Distinct', 'Join'].includes(nodeOf(frame.plan).kind) ||
      expressionsOf(frame)?.every(isRowWise) === false ||
      framesBelow(frame).some(mayHold));
  holders.set(frame.plan as object, holds);
  return holds;
}
