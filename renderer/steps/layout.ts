// What hiding, moving and showing columns do to the list of steps.
import type { Column } from '../../engine/model/column.ts';
import type { Step, StepOf } from '../../engine/model/recipe.ts';
import { factsOf, isLayout } from '../../engine/steps/kinds/index.ts';
import { lastInForce } from '../tabs/step-edits.ts';

/** A layout step, or none if it would change nothing. */
export function layoutOf(order: string[] | undefined, hidden: string[]): StepOf<'layout'>[] {
  if (!order && hidden.length === 0) return [];
  return [{ kind: 'layout', ...(order && { order }), ...(hidden.length > 0 && { hidden }) }];
}

/** The layout that shows `wanted` of the columns that are `there`. It stores an order only if the order changes. */
export function layoutFor(there: string[], wanted: string[]): StepOf<'layout'>[] {
  const shown = new Set(wanted);
  const isMoved = there.filter((name) => shown.has(name)).some((name, at) => name !== wanted[at]);
  return layoutOf(
    isMoved ? wanted : undefined,
    there.filter((name) => !shown.has(name)),
  );
}

/**
 * The steps, whose table has the columns `there`, made to show `wanted`. The layout goes last, so that hiding a column
 * never breaks a step that uses it. It takes in an earlier one, unless a later step depends on that.
 */
export function withLayout(steps: Step[], there: string[], wanted: string[]): Step[] {
  const [{ order, hidden = [] } = {} as StepOf<'layout'>] = layoutFor(there, wanted);
  if (!order && hidden.length === 0) return steps;
  const index = lastInForce(steps, (step) => isLayout(step) || factsOf(step).picks === true);
  const old = steps[index];
  // A later step may have made a new column with a hidden one's name.
  if (old?.kind !== 'layout' || old.hidden?.some((name) => there.includes(name)))
    return [...steps, ...layoutOf(order, hidden)];
  return [...steps.toSpliced(index, 1), ...layoutOf(order ?? old.order, [...(old.hidden ?? []), ...hidden])];
}

export interface Hiding {
  /** The index of the step that hides each column. */
  by: Map<string, number>;
  /**
   * The steps, with the columns spelt out in each Remove Duplicates on whole rows, so that showing a column does not
   * change which rows stay.
   */
  pinned: Step[];
}

/** The columns that some step has hidden, and that are not `there` again. */
export async function hidingIn(
  steps: Step[],
  there: string[],
  namesAfter: (steps: Step[]) => Promise<string[]>,
): Promise<Hiding> {
  const hiding: Hiding = { by: new Map(), pinned: [...steps] };
  for (const [at, step] of steps.entries()) {
    if (step.off) continue;
    const before = () => namesAfter(steps.slice(0, at));
    if (step.kind === 'remove_duplicates' && !step.columns && hiding.by.size > 0)
      hiding.pinned[at] = { ...step, columns: await before() };
    if (!isLayout(step)) continue;
    const names =
      step.kind === 'select' ? (await before()).filter((name) => !step.columns.includes(name)) : step.hidden;
    for (const name of names ?? []) if (!there.includes(name)) hiding.by.set(name, at);
  }
  return hiding;
}

const firstHider = ({ by }: Hiding, names: string[]): number =>
  Math.min(...names.map((name) => by.get(name) ?? Infinity));

/** The steps with these columns no longer hidden, however many steps have come since. */
export function withShown(steps: Step[], hiding: Hiding, names: string[]): Step[] {
  const first = firstHider(hiding, names);
  return steps.flatMap((step, at): Step[] => {
    const own = names.filter((name) => hiding.by.get(name) === at);
    if (own.length === 0 || !isLayout(step)) return [at > first ? (hiding.pinned[at] ?? step) : step];
    if (step.kind === 'select') return [{ kind: 'select', columns: [...step.columns, ...own] }];
    return layoutOf(step.order, step.hidden?.filter((name) => !own.includes(name)) ?? []);
  });
}

/**
 * The index of a step that selects columns by type or position, and so would also use these once they are shown.
 * Otherwise -1.
 */
export function pickerOf(hiding: Hiding, names: string[]): number {
  const first = firstHider(hiding, names);
  return hiding.pinned.findIndex((step, at) => at > first && !step.off && factsOf(step).picks);
}

/** Every available column: the shown ones in their order, and each hidden one after its old neighbour. */
export function layoutChoices(available: Column[], shown: string[]): (Column & { shown: boolean })[] {
  const places = new Map(shown.map((name, place) => [name, place]));
  let neighbour = -1;
  return available
    .map((column) => {
      const place = places.get(column.name);
      neighbour = place ?? neighbour;
      return { choice: { ...column, shown: place !== undefined }, rank: place ?? neighbour + 0.5 };
    })
    .sort((a, b) => a.rank - b.rank)
    .map(({ choice }) => choice);
}
