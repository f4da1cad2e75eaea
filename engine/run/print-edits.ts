// Python may read a file with other rows than Skimsheet does, so a script finds an edited row by its cells.
import { columnOf, type Cell } from '../model/column.ts';
import { kindOf } from '../model/dtype.ts';
import type { LostEdit } from '../model/problems/edits.ts';
import type { Step, StepOf } from '../model/recipe.ts';
import { deletingCode } from '../steps/kinds/delete-records.ts';
import { editingCode, type EditedMatch } from '../steps/kinds/edit-records.ts';
import { namesRecords, type RecordStep } from '../steps/kinds/index.ts';
import { insertingCode } from '../steps/kinds/insert-rows.ts';
import { testedOf, type Match } from '../steps/parts/record-match.ts';
import { placeDeletions, placeEdits, placeNewRows, refuseLostEdits } from './place-edits.ts';
import { queryBefore, type Query } from './query.ts';
import { occurrencesOf, rowsAt } from './records.ts';
import { withRunner } from './runner.ts';
import { ancestryOf, valuesOf, type Stage } from './stage.ts';
import type { Workspace } from './workspace.ts';

/** The rows of the last stage that have these numbers from 0. */
async function matchesOf(numbers: number[], stages: Stage[], space: Workspace): Promise<Map<number, Match>> {
  const input = stages.at(-1) as Stage;
  // A computed column may hold the time of day, or have another last digit in Python.
  const isOfSource = ancestryOf(input.rows).at(-1)?.key === stages[0]?.rows.key;
  const steady = input.columns.filter((column) => column.source ?? (!isOfSource && kindOf(column.dtype) !== 'float'));
  const keys = testedOf(steady, numbers.length);
  const rows = [...(await rowsAt(input, valuesOf(keys), numbers, space))].sort(([a], [b]) => a - b);
  const sought = rows.map(([, values]) => values);
  const counts = rows.length > 0 ? await occurrencesOf(input, keys, sought, space) : [];
  // Identical rows are known by the first of them.
  const twins = new Map<number | undefined, number[]>();
  for (const [at, { first }] of counts.entries()) if (!twins.get(first)?.push(at)) twins.set(first, [at]);

  const [columns, matches] = [keys.map(columnOf), new Map<number, Match>()];
  for (const [first, places] of twins) {
    let [nth, previous] = [0, NaN];
    for (const at of places) {
      const [[number, values], { count: of = 0 } = {}] = [rows[at] as [number, Cell[]], counts[at]];
      // Counting those above takes a pass over the table.
      const isNext = places.length >= of || number === first || number === previous + 1;
      nth = 1 + (isNext ? nth : ((await occurrencesOf(input, keys, [values], space, number))[0]?.count ?? 0));
      previous = number;
      matches.set(number, {
        values: columns.map((column, index) => [column, values[index] ?? null]),
        twin: of > 1 ? { nth, of } : undefined,
      });
    }
  }
  return matches;
}

async function codeOf(
  step: RecordStep | StepOf<'edit'>,
  query: Query,
  stages: Stage[],
  space: Workspace,
): Promise<{ code: string; lost: LostEdit[] }> {
  const columns = (stages.at(-1) as Stage).columns.map(columnOf);
  if (step.kind === 'delete_records') {
    const { numbers, lost } = await placeDeletions(step.records, query, stages, space);
    return { code: deletingCode([...(await matchesOf(numbers, stages, space)).values()], columns, true), lost };
  }
  if (step.kind === 'insert_rows') {
    const rows = await placeNewRows(step.rows, query, stages, space);
    const numbers = rows.flatMap(({ above }) => above ?? []);
    const matches = await matchesOf(numbers, stages, space);
    const places = rows.map(({ above = -1 }) => matches.get(above));
    return { code: insertingCode(places, columns, true), lost: [] };
  }
  const { cells, lost } =
    step.kind === 'edit' ? { cells: step.cells, lost: [] } : await placeEdits(step.records, query, stages, space);
  const numbers = cells.map(({ row }) => row - 1);
  const matches = new Map<number, EditedMatch>();
  for (const [number, match] of await matchesOf(numbers, stages, space)) matches.set(number, { ...match, cells: [] });
  for (const cell of cells) matches.get(cell.row - 1)?.cells.push(cell);
  return { code: editingCode([...matches.values()], columns, true), lost };
}

/** The step at `index` as it is printed: one that was made by hand in the grid becomes code, and any other stays as it is. */
export async function printable({ recipe, table, others }: Query, index: number): Promise<Step> {
  const step = recipe.steps[index] as Step;
  if (step.kind !== 'edit' && !namesRecords(step)) return step;
  const before = queryBefore({ recipe, table, others }, index);
  return withRunner(before, { counts: true }, async (runner) => {
    const stages = (await runner.results()).map(({ stage }) => stage);
    const { code, lost } = await codeOf(step, before, stages, runner.space);
    if (lost.length > 0) refuseLostEdits([{ kind: 'lost-edits', edits: lost, step: index }]);
    return { kind: 'polars', code };
  });
}
