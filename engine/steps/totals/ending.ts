// Says where totals end, since a step that removes them does not look as if it would.
import type { Problem } from '../../model/problem.ts';
import type { Step } from '../../model/recipe.ts';
import type { Frame } from '../../polars/frame.ts';
import { schemaOf } from '../../polars/run.ts';
import { factsOf } from '../kinds/index.ts';
import { namesOf } from '../parts/columns.ts';
import { depthsOf, keyPlaces, totallingIn, type Totalling } from './following.ts';
import { turnsColumnsToRows } from './sparing.ts';

async function levelsIn(totalling: Totalling | undefined, frame: Frame): Promise<number> {
  return totalling ? depthsOf(totalling, keyPlaces(totalling, namesOf(await schemaOf(frame)))).length : 0;
}

/** For the step at `index`, which makes `after` of `before`. */
export async function endOfTotals(steps: Step[], index: number, before: Frame, after: Frame): Promise<Problem[]> {
  const [step, totalling] = [steps[index] as Step, totallingIn(steps.slice(0, index))];
  if (!totalling || step.kind === 'probe' || turnsColumnsToRows(step) || factsOf(step).summarises) return [];
  const left = await levelsIn(totallingIn(steps.slice(0, index + 1)), after);
  if (left >= (await levelsIn(totalling, before))) return [];
  const kind = totalling.step.kind;
  return [{ kind: 'totals-end', step: index, at: index + 1, of: kind, lost: left > 0 ? 'subtotals' : 'totals' }];
}
