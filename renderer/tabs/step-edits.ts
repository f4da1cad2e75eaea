// What each gesture does to the list of steps.
import type { Step, StepOf } from '../../engine/model/recipe.ts';
import type { BasicStep } from '../../engine/model/steps/basic.ts';
import { factsOf, isOpaque, onlyShows, readsColumn } from '../../engine/steps/kinds/index.ts';

export type SortKey = Extract<Step, { kind: 'sort' }>['by'][number];

export function moved<Item>(items: Item[], from: number, to: number): Item[] {
  return items.toSpliced(from, 1).toSpliced(to, 0, ...items.slice(from, from + 1));
}

export function switched(step: Step): Step {
  const { off, ...rest } = step;
  return off ? rest : { ...rest, off: true };
}

/** For a step whose code has been edited, which its title may no longer describe. */
export function untitled<Kind extends BasicStep>(step: Kind): Kind {
  const copy = { ...step };
  delete copy.title;
  return copy;
}

/** Equal for two lists of steps that give the same rows in the same order, as far as their kinds can tell. */
export const rowOrderOf = (steps: Step[]): string =>
  JSON.stringify(steps.filter((step) => !step.off && factsOf(step).rows !== 'same'));

export const mayDropRows = (step: Step): boolean => !step.off && ['subset', 'new'].includes(factsOf(step).rows);

/** The index of the last step that fits, unless code whose effect is unknown comes after it. Otherwise -1. */
export function lastInForce(steps: Step[], fits: (step: Step) => boolean): number {
  const index = steps.findLastIndex((step) => !step.off && (isOpaque(step) || fits(step)));
  return steps[index] && isOpaque(steps[index]) ? -1 : index;
}

/** The index of the step that computes a column, or -1. */
export const stepOfColumn = (steps: Step[], name: string): number =>
  steps.findLastIndex((step) => !step.off && !step.kind.startsWith('edit') && factsOf(step).writes?.includes(name));

/**
 * Whether a formula defines its column. One that reads its own column only changes it, so a new formula must not
 * replace it.
 */
export function isDefinition(step: Step): step is StepOf<'column'> {
  return step.kind === 'column' && !readsColumn(step, step.name);
}

/** The key that a click or a menu sorts by. */
export const sortKey = (column: string, descending: boolean): SortKey => ({ column, descending, natural: true });

export function sortOf(steps: Step[]): SortKey[] {
  const step = steps[lastInForce(steps, ({ kind }) => kind === 'sort')];
  return step?.kind === 'sort' ? step.by : [];
}

/** The sort that can be changed without changing what a later step computes, or -1. */
function openSort(steps: Step[]): number {
  const index = steps.findLastIndex((step) => !step.off && !onlyShows(step));
  return steps[index]?.kind === 'sort' ? index : -1;
}

export function withSort(steps: Step[], by: SortKey[]): Step[] {
  const sort: Step[] = by.length > 0 ? [{ kind: 'sort', by }] : [];
  const index = openSort(steps);
  return index < 0 ? [...steps, ...sort] : steps.toSpliced(index, 1, ...sort);
}

/** A click on a header: ascending, descending, then unsorted. With `add`, the other keys stay. */
export function withSortClick(steps: Step[], column: string, add: boolean): Step[] {
  const keys = sortOf(steps).filter((key) => add || key.column === column);
  const index = keys.findIndex((key) => key.column === column);
  const key = keys[index];
  if (!key) return withSort(steps, [...keys, sortKey(column, false)]);
  if (key.descending && openSort(steps) >= 0) return withSort(steps, keys.toSpliced(index, 1));
  return withSort(steps, keys.with(index, sortKey(column, !key.descending)));
}
