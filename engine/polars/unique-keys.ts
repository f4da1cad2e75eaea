// What a plan shows, without being run, about keys that cannot repeat.
import { namesSelected } from './analysis/projection.ts';
import type { Frame } from './frame.ts';
import type { Json } from './json.ts';
import { inputsOf, joinArgs, listOf, membersOf, nodeOf } from './plan-tree.ts';

const ALL = [{ Selector: 'Wildcard' }];

const isBare = (expr: Json) => ['Column', 'Selector'].includes(nodeOf(expr).kind);

const namesOf = (plan: Json, exprs: readonly Json[]): Promise<string[]> => namesSelected({ plan }, exprs);

/** The column that an expression copies under one of these names, if it does. */
function renamedTo(names: string[], expr: Json): string[] {
  const [inner, name] = listOf(membersOf(expr).Alias);
  const { Column: column } = membersOf(inner);
  return typeof column === 'string' && names.includes(String(name)) ? [column] : [];
}

/** Whether no two rows agree in all these columns. */
async function isUniqueBy(plan: Json, names: string[]): Promise<boolean> {
  const [{ kind }, body, [input = null]] = [nodeOf(plan), membersOf(nodeOf(plan).body), inputsOf(plan)];
  const { dynamic, rolling, subset } = membersOf(body.options);
  if (names.length === 0) return false;
  const covers = async (keys: readonly Json[]) => (await namesOf(input, keys)).every((key) => names.includes(key));
  const among = async (exprs: readonly Json[]) => (await namesOf(input, exprs)).filter((name) => names.includes(name));
  switch (kind) {
    case 'GroupBy':
      return !dynamic && !rolling && covers(listOf(body.keys));
    case 'Distinct':
      return listOf(subset ?? ALL).every(isBare) && covers(listOf(subset ?? ALL));
    case 'Filter':
    case 'Sort':
      return isUniqueBy(input, names);
    case 'Select': {
      const kept = await among(listOf(body.expr).filter(isBare));
      return isUniqueBy(input, [...kept, ...listOf(body.expr).flatMap((expr) => renamedTo(names, expr))]);
    }
    case 'HStack': {
      const written = await among(listOf(body.exprs));
      const kept = names.filter((name) => !written.includes(name));
      return isUniqueBy(input, [...kept, ...listOf(body.exprs).flatMap((expr) => renamedTo(names, expr))]);
    }
    case 'Join':
      return (await matchesOnce(plan)) && isUniqueBy(input, await among(ALL));
    default:
      return false;
  }
}

/** Whether a plan is a join whose rows are those of its left side, each at most once. */
export async function matchesOnce(plan: Json): Promise<boolean> {
  const { input_right = null, right_on } = membersOf(membersOf(plan).Join);
  const [{ kind: how }, keys] = [nodeOf(joinArgs(plan).how), listOf(right_on)];
  if (how === 'AsOf') return true;
  if (!['Inner', 'Left'].includes(how) || keys.length === 0 || !keys.every(isBare)) return false;
  return isUniqueBy(input_right, await namesOf(input_right, keys));
}

/** Whether a sort has no ties, or a join no choice among matches, so that the order of its last input does not matter. */
export async function ignoresLastOrder({ plan }: Frame): Promise<boolean> {
  const { input, by_column } = membersOf(membersOf(plan).Sort);
  const keys = listOf(by_column);
  if (input) return keys.every(isBare) && isUniqueBy(input, await namesOf(input, keys));
  const { how, maintain_order } = joinArgs(plan);
  return typeof how === 'string' && String(maintain_order).startsWith('Left') && matchesOnce(plan);
}
