// Where among the steps an edit goes, so that what is computed from its cell follows it.
import { isNumeric } from '../model/column.ts';
import { kindOf, sameType } from '../model/dtype.ts';
import type { Step } from '../model/recipe.ts';
import { isTextStep } from '../model/steps/basic.ts';
import type { IdentifiedCell } from '../model/steps/edits.ts';
import type { Result } from '../run/runner.ts';
import type { Stage, StageColumn } from '../run/stage.ts';
import { factsOf, namesRecords, onlyShows } from '../steps/kinds/index.ts';
import { attributesIn, parse } from '../steps/parts/parsed.ts';
import { mayTouch } from '../steps/touched.ts';

export const columnIn = ({ columns }: Stage, name: string) => columns.find((column) => column.name === name);

const mayRead = (step: Step, name: string): boolean =>
  isTextStep(step) ? mayTouch(step, name) : factsOf(step).reads.includes(name);

/** Whether a step removes duplicates by this column. An edit before it would bring the row's duplicates back. */
const removesDuplicates = (step: Step, name: string): boolean =>
  step.kind === 'remove_duplicates'
    ? (step.columns?.includes(name) ?? true)
    : isTextStep(step) && attributesIn(parse(step)?.parts ?? []).includes('unique');

/** A column as it was before a step that has left its values alone. */
function columnBefore(column: StageColumn, step: Step, before: Stage, after: Stage): StageColumn | undefined {
  if (namesRecords(step)) return columnIn(before, column.name);
  const same = before.columns.filter(({ values }) => values.key === column.values.key);
  const isRenamed = ({ name, values }: StageColumn) => columnIn(after, name)?.values.key !== values.key;
  return same.find(({ name }) => name === column.name) ?? same.find(isRenamed);
}

/** A column as it was before a step that has rewritten it, and may have left some of its cells alone. */
function rewrittenBy(step: Step, column: StageColumn, before: Stage): StageColumn | undefined {
  const source = columnIn(before, column.name);
  if (!source || !mayRead(step, source.name)) return undefined;
  const areNumbers = [source, column].every(({ dtype }) => isNumeric(kindOf(dtype)));
  return areNumbers || sameType(source.dtype, column.dtype) ? source : undefined;
}

export interface Place extends Pick<IdentifiedCell, 'after' | 'made'> {
  /** The result that the edit would apply to, and the edited column in that result. */
  input: Result;
  column: StageColumn;
}

/**
 * The places for an edit. It goes before the first step that computes another column from the edited one, so that the
 * computed column follows it. Without such a step it goes last, where no filter or sort moves its row away. An edit of
 * a new row goes before any step that computes a column, since it also recomputes that row's earlier formulas, which
 * any later formula may read. The first place in the list suits every edit. Each further one is before a step that
 * rewrites the column, such as Fill Blanks, and suits only an edit whose value that step leaves unchanged.
 */
export function placesOf(shown: StageColumn, results: Result[], steps: Step[], isNewRow: boolean): Place[] {
  const places: Place[] = [];
  let [column, later] = [shown, results.at(-1) as Result];
  let place: Omit<Place, 'made'> | undefined = { after: steps.length, input: later, column };
  let isLast = true;
  for (const earlier of results.slice(0, -1).reverse()) {
    const [before, { stage: after, steps: made }] = [earlier.stage, later];
    const index = steps.findLastIndex(({ off }, at) => !off && at < made);
    const step = steps[index] as Step;
    const kept = columnBefore(column, step, before, after);
    const source = kept ?? rewrittenBy(step, column, before);
    if (!source || (removesDuplicates(step, source.name) && before.rows.key !== after.rows.key)) break;
    const computes = after.columns.some(({ name, values }) => columnIn(before, name)?.values.key !== values.key);
    isLast &&= onlyShows(step);
    if (!kept) {
      if (place) places.push({ ...place, made });
      place = undefined;
    } else if (isLast || (step.kind !== 'edit_records' && computes && (isNewRow || mayRead(step, source.name))))
      place = { after: index, input: earlier, column: source };
    [column, later] = [source, earlier];
  }
  return place ? [...places, { ...place, made: later.steps }] : places;
}
