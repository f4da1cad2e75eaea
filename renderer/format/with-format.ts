import type { Step, StepOf } from '../../engine/model/recipe.ts';

/**
 * Adds a format step. Its columns are taken out of the format steps at the end, so that trying out formats leaves one
 * step.
 */
export function withFormat(steps: Step[], added: StepOf<'format'>): Step[] {
  const first = steps.findLastIndex(({ kind }) => kind !== 'format') + 1;
  const kept = steps.flatMap((step, at): Step | Step[] => {
    if (at < first || step.kind !== 'format' || step.off) return step;
    const columns = step.columns.filter((name) => !added.columns.includes(name));
    return columns.length > 0 ? { ...step, columns } : [];
  });
  return [...kept, added];
}
