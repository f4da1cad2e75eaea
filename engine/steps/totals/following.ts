// Follows the totals of a group or a pivot through the steps after it.
import type { Step, StepOf } from '../../model/recipe.ts';
import { factsOf } from '../kinds/index.ts';
import { totalColumnsOf } from '../kinds/pivot.ts';

export interface Totalling {
  index: number;
  step: StepOf<'group' | 'pivot'>;
  /** The steps after it that are on. */
  later: Step[];
  /** Theirs in the recipe. */
  indexes: number[];
}

/** The step leaves each of its rows a group, and tells which columns it changes. */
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
export function isIntact(name: string, steps: readonly Step[]): boolean {
  for (const step of steps.toReversed()) {
    if (step.kind === 'rename') name = step.names.find(({ to }) => to === name)?.from ?? name;
    else if (factsOf(step).writes?.includes(name)) return false;
  }
  return true;
}

/** A step, and the columns that it must not see. */
export type Sparing = Step & { spared?: string[] };

const turns = ({ kind }: Step): boolean => kind === 'unpivot' || kind === 'transpose';

/** A step that turns all columns into rows would make values of a pivot's totals, and a later sum would count them twice. */
export function sparingTotals(step: Step, before: readonly Step[]): Sparing {
  if (!turns(step)) return step;
  const steps = before.filter(({ off }) => !off);
  const index = steps.findLastIndex((one) => factsOf(one).summarises || turns(one));
  const pivot = steps[index];
  const totals = pivot?.kind === 'pivot' ? totalColumnsOf(pivot) : [];
  const spared = totals.flatMap((name) => nameAfter(name, steps.slice(index + 1)) ?? []);
  return { ...step, spared: spared.filter((name) => step.kind !== 'unpivot' || !step.keep.includes(name)) };
}
