// Whether an expression works its values out, or only chooses among cells and constants, as a fill or a cell edit does.
import type { Json } from '../json.ts';
import { columnsIn, listOf, membersOf, nodeOf, words } from '../plan-tree.ts';

export interface Choices {
  /** The columns whose cells the expression may return unchanged, or in the same unit, as a sum does. */
  columns: string[];
  /** It may give values that it has worked out. */
  computes: boolean;
  /** Every column that it names. */
  reads: string[];
}

const OF_FIRST_INPUT = words(
  'FillNullWithStrategy Shift Reverse DropNulls DropNans Unique Mode CumMin CumMax GatherEvery Random Replace',
);
const OF_ANY_INPUT = words('FillNull Coalesce Clip MinHorizontal MaxHorizontal');
const CHOOSING_AGGREGATES = words('First FirstNonNull Last LastNonNull Item Min Max Implode');
const MEASURING_AGGREGATES = words('Sum Mean Median');
const IN_UNIT_OF_INPUT = words('Interpolate CumSum Abs Negate');
const ONE_MEMBER: Record<string, string> = {
  Cast: 'expr',
  Sort: 'expr',
  SortBy: 'expr',
  Gather: 'expr',
  RenameAlias: 'expr',
  Filter: 'input',
  Slice: 'input',
  Explode: 'input',
  Over: 'function',
};

/** The parts whose values a node passes on. Null stands for values that the node computes. */
function passedOn(expr: Json): readonly (Json | undefined)[] {
  const { kind, body } = nodeOf(expr);
  const members = membersOf(body);
  if (kind === 'Literal') return [];
  if (kind === 'Alias') return listOf(body).slice(0, 1);
  if (kind === 'KeepName') return [body];
  if (kind === 'Ternary') return [members.truthy, members.falsy];
  if (kind === 'Agg') {
    const aggregate = nodeOf(body);
    const input = membersOf(aggregate.body).input ?? aggregate.body;
    if (MEASURING_AGGREGATES.has(aggregate.kind)) return [input, null];
    return CHOOSING_AGGREGATES.has(aggregate.kind) ? [input] : [null];
  }
  if (kind !== 'Function') return [members[ONE_MEMBER[kind] ?? '']];
  const [{ kind: name, body: options }, inputs] = [nodeOf(members.function), listOf(members.input)];
  if (IN_UNIT_OF_INPUT.has(name) || (name === 'FillNullWithStrategy' && options === 'Mean')) return [inputs[0], null];
  if (name === 'ReplaceStrict') return inputs.slice(2);
  return OF_FIRST_INPUT.has(name) ? inputs.slice(0, 1) : OF_ANY_INPUT.has(name) ? inputs : [null];
}

/** The expression's selectors must already be expanded to column names. */
export function choicesOf(expr: Json): Choices {
  const [parts, columns] = [new Set<Json>([expr]), new Set<string>()];
  // A set also visits what is added meanwhile.
  for (const part of parts) {
    if (part === null) continue;
    if (['Column', 'Selector'].includes(nodeOf(part).kind)) for (const name of columnsIn(part)) columns.add(name);
    else for (const passed of passedOn(part)) parts.add(passed ?? null);
  }
  return { columns: [...columns], computes: parts.has(null), reads: columnsIn(expr) };
}
