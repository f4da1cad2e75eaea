// A step that computes a column from another one misses a later edit of that other one.
import { sameButForCase } from '../../model/column.ts';
import type { Problem } from '../../model/problem.ts';
import type { Recipe, Step } from '../../model/recipe.ts';
import { factsOf, titleOf, usesTable } from './index.ts';
import { clipped } from '../parts/words.ts';

/** The columns from which a step computes others. */
function inputsOf(step: Step): string[] {
  const { reads, writes } = factsOf(step);
  if (['extract', 'split', 'join'].includes(step.kind)) return reads;
  if (!['column', 'polars', 'llm'].includes(step.kind)) return [];
  return reads.filter((name) => writes?.some((made) => made !== name));
}

/** Says which edit the step at `index` misses, if any. */
export function missedEdit(steps: readonly Step[], index: number): string | undefined {
  const own = steps[index];
  if (!own || own.off || steps.findLastIndex(({ kind }) => kind === 'edit_records') < index) return undefined;
  const isSame = (read: string, name: string) => (factsOf(own).anyCase ? sameButForCase(read, name) : read === name);
  let names = inputsOf(own);
  for (const [at, step] of steps.entries()) {
    if (at <= index || step.off) continue;
    const { summarises, writes } = factsOf(step);
    if (summarises) return undefined;
    if (step.kind === 'rename')
      names = names.map((name) => step.names.find(({ from }) => isSame(name, from))?.to ?? name);
    const edited =
      step.kind === 'edit_records' ? writes?.find((name) => names.some((read) => isSame(read, name))) : undefined;
    if (edited !== undefined) return `Uses “${clipped(edited)}” as it was before the edit in step ${at + 1}.`;
  }
  return undefined;
}

/** The missed edits as notices, for exports, where the steps panel's marks are not seen. */
export function missedEditsIn({ steps, tables = [] }: Recipe<unknown>, table?: string): Problem[] {
  const own = steps.flatMap((step, at): Problem[] => {
    const mark = missedEdit(steps, at);
    return mark ? [{ kind: 'missed-edit', number: at + 1, title: titleOf(step), mark, table }] : [];
  });
  const used = tables.filter(({ name }) => steps.some((step) => !step.off && usesTable(step, name)));
  return [...own, ...used.flatMap(({ name, recipe }) => missedEditsIn(recipe, name))];
}
