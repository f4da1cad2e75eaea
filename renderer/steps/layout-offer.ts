// What Choose Columns lists, and the steps that come of a choice.
import type { Column } from '../../engine/model/column.ts';
import { explain, problemOf } from '../../engine/model/problem.ts';
import type { Step } from '../../engine/model/recipe.ts';
import { arranged } from '../../engine/steps/kinds/layout.ts';
import { namesOf } from '../../engine/steps/parts/columns.ts';
import type { Sheet } from '../tabs/sheet.svelte.ts';
import { untitled } from '../tabs/step-edits.ts';
import { columnsOf } from './columns-after.ts';
import { hidingIn, layoutFor, pickerOf, withLayout, withShown } from './layout.ts';

export interface LayoutOffer {
  columns: Column[];
  shown: string[];
  stepsFor(wanted: string[]): Step[];
  warningFor?(wanted: string[]): string | undefined;
}

/** The columns that one step chooses from. */
export async function offerOfStep(sheet: Sheet, index: number, signal: AbortSignal): Promise<LayoutOffer> {
  const { steps } = sheet;
  const step = steps[index];
  const columns = await columnsOf(sheet, steps.slice(0, index), signal);
  if (step?.kind === 'select')
    return { columns, shown: step.columns, stepsFor: (columns) => steps.with(index, { ...untitled(step), columns }) };
  const names = namesOf(columns);
  const layouts = (wanted: string[]) =>
    layoutFor(names, wanted).map((made) => (step?.off ? { ...made, off: true } : made));
  return {
    columns,
    shown: step?.kind === 'layout' ? arranged(names, step) : names,
    stepsFor: (wanted) => steps.toSpliced(index, 1, ...layouts(wanted)),
  };
}

/** The columns on screen, and the hidden ones that would come through the later steps. */
export async function offerOnScreen(sheet: Sheet, signal: AbortSignal): Promise<LayoutOffer> {
  const { steps } = sheet;
  const there = await columnsOf(sheet, steps, signal);
  const shown = namesOf(there);
  const hiding = await hidingIn(steps, shown, async (before) => namesOf(await columnsOf(sheet, before, signal)));
  let refusal: string | undefined;
  const all = await columnsOf(sheet, withShown(steps, hiding, [...hiding.by.keys()]), signal).catch(
    (error: unknown) => {
      refusal = `The hidden columns cannot be shown, because a later step would fail. ${explain(problemOf(error))}`;
      return there;
    },
  );
  const columns = all.filter(({ name }) => hiding.by.has(name) || shown.includes(name));
  const returning = (wanted: string[]) => wanted.filter((name) => hiding.by.has(name));
  return {
    columns,
    shown,
    stepsFor(wanted) {
      const then = namesOf(columns).filter((name) => !hiding.by.has(name) || wanted.includes(name));
      return withLayout(withShown(steps, hiding, returning(wanted)), then, wanted);
    },
    warningFor(wanted) {
      const picker = pickerOf(hiding, returning(wanted));
      if (picker < 0) return refusal;
      return `Step ${picker + 1} does not name all its columns, so it may use those that you show again.`;
    },
  };
}
