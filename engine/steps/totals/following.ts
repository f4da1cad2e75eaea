// Follows the totals of a group or a pivot through the steps after it.
import type { Step, StepOf } from '../../model/recipe.ts';
import type { GroupKey } from '../../model/steps/reshape.ts';
import { factsOf } from '../kinds/index.ts';

export interface Totalling {
  index: number;
  step: StepOf<'group' | 'pivot'>;
  /** The steps after it that are on. */
  later: Step[];
  /** The indexes of the `later` steps in the recipe. */
  indexes: number[];
}

/** Whether totals survive a step: each row is still one group, and the columns that it changes are known. */
function keepsTotals(step: Step): boolean {
  const { rows, writes } = factsOf(step);
  return rows !== 'new' && (writes !== undefined || step.kind === 'rename' || step.kind === 'drop_columns');
}

/** The step whose totals the table after these steps shows. */
export function totallingIn(steps: readonly Step[]): Totalling | undefined {
  const index = steps.findLastIndex((step) => !step.off && (step.kind === 'group' || step.kind === 'pivot'));
  const step = steps[index];
  if (step?.kind !== 'group' && step?.kind !== 'pivot') return undefined;
  if (!(step.totals && step.keys.length > 0) && !(step.subtotals && step.keys.length > 1)) return undefined;
  const indexes = [...steps.keys()].filter((at) => at > index && !steps[at]?.off);
  const later = indexes.map((at) => steps[at] as Step);
  return later.every(keepsTotals) ? { index, step, later, indexes } : undefined;
}

/** What a column is called after some steps, or undefined if they drop it. */
export function nameAfter(name: string, steps: readonly Step[]): string | undefined {
  for (const step of steps) {
    if (step.kind === 'rename') name = step.names.find(({ from }) => from === name)?.to ?? name;
    const dropped = step.kind === 'drop_columns' ? step.columns : step.kind === 'layout' ? step.hidden : undefined;
    if (dropped?.includes(name) || (step.kind === 'select' && !step.columns.includes(name))) return undefined;
  }
  return name;
}

/** Whether the column that has this name after some steps still has the values that it had before them. */
function isIntact(name: string, steps: readonly Step[]): boolean {
  for (const step of steps.toReversed()) {
    if (step.kind === 'rename') name = step.names.find(({ to }) => to === name)?.from ?? name;
    else if (factsOf(step).writes?.includes(name)) return false;
  }
  return true;
}

/** A key in the table after the last step: its `column`, and the same as `intact` if that still has the key's values. */
export interface KeyPlace {
  column?: string;
  intact?: string;
}

/** `given` are the names that the key may have been given, and `table` those after the last step. */
export function placeOf(given: string[], { later }: Totalling, table: string[]): KeyPlace {
  const column = given.map((name) => nameAfter(name, later)).find((name) => name !== undefined && table.includes(name));
  return { column, intact: column !== undefined && isIntact(column, later) ? column : undefined };
}

/**
 * The names that a key's column may have, when the input's columns are not known. A period such as `month` is numbered
 * if its name was taken.
 */
export const namesFor = ({ column, grain }: GroupKey): string[] => (grain ? [`${grain}_2`, grain] : [column]);

export function keyPlaces(totalling: Totalling, table: string[]): KeyPlace[] {
  return totalling.step.keys.map((key) => placeOf(namesFor(key), totalling, table));
}

export const isFilteredLater = ({ later }: Totalling): boolean => later.some((step) => factsOf(step).rows === 'subset');

/**
 * For each level of totals that shows, how many keys its rows are grouped by. A subtotal needs its outer keys
 * unchanged, to be placed by them, and the next key's column, to hold its label. Totals cover only the groups that are
 * left, so a filtered table needs all its keys unchanged.
 */
export function depthsOf(totalling: Totalling, keys: KeyPlace[]): number[] {
  const { totals, subtotals } = totalling.step;
  const areIntact = (count: number) => keys.slice(0, count).every(({ intact }) => intact !== undefined);
  if (isFilteredLater(totalling) && !areIntact(keys.length)) return [];
  return [...keys.keys()].filter((depth) =>
    depth === 0
      ? totals && keys.some(({ column }) => column !== undefined)
      : subtotals && areIntact(depth) && keys[depth]?.column !== undefined,
  );
}
