// Python may read a file with other rows than Skimsheet does, so a script finds an edited row by its cells.
import { columnOf } from '../model/column.ts';
import { kindOf } from '../model/dtype.ts';
import type { Step } from '../model/recipe.ts';
import type { NumberedCell } from '../model/steps/edits.ts';
import { matchingCode, testedOf, type Match } from '../steps/kinds/edit-records.ts';
import { placeEdits, refuseLostEdits } from './place-edits.ts';
import type { Query } from './query.ts';
import { occurrencesOf, rowsAt } from './records.ts';
import { withRunner } from './runner.ts';
import { lineOf, valuesOf, type Stage } from './stage.ts';
import type { Workspace } from './workspace.ts';

async function matchesOf(cells: NumberedCell[], stages: Stage[], space: Workspace): Promise<Match[]> {
  const input = stages.at(-1) as Stage;
  // A computed column may hold the time of day, or have another last digit in Python.
  const isOfSource = lineOf(input.rows).at(-1)?.key === stages[0]?.rows.key;
  const steady = input.columns.filter((column) => column.source ?? (!isOfSource && kindOf(column.dtype) !== 'float'));
  const keys = testedOf(steady, cells.length);
  const rows = [
    ...(await rowsAt(
      input,
      valuesOf(keys),
      cells.map(({ row }) => row - 1),
      space,
    )),
  ];
  const counts = await occurrencesOf(
    input,
    keys,
    rows.map(([, values]) => values),
    space,
  );
  const matches: Match[] = [];
  for (const [at, [number, values]] of rows.entries()) {
    const { count: of = 0, first } = counts[at] ?? {};
    const [above] = of > 1 && first !== number ? await occurrencesOf(input, keys, [values], space, number) : [];
    matches.push({
      values: keys.map((key, index) => [columnOf(key), values[index] ?? null]),
      twin: of > 1 ? { nth: (above?.count ?? 0) + 1, of } : undefined,
      cells: cells.filter(({ row }) => row === number + 1),
    });
  }
  return matches;
}

/** The step at `index` as it is printed: a step of edits becomes code, and any other stays as it is. */
export async function printable({ recipe, table, others }: Query, index: number): Promise<Step> {
  const step = recipe.steps[index] as Step;
  if (step.kind !== 'edit' && step.kind !== 'edit_records') return step;
  const before = { recipe: { ...recipe, steps: recipe.steps.slice(0, index) }, table, others };
  return withRunner(before, { counts: true }, async (runner) => {
    const stages = (await runner.results()).map(({ stage }) => stage);
    const { cells, lost } =
      step.kind === 'edit'
        ? { cells: step.cells, lost: [] }
        : await placeEdits(step.records, before, stages, runner.space);
    if (lost.length > 0) refuseLostEdits([{ kind: 'lost-edits', edits: lost, step: index }]);
    const columns = (stages.at(-1) as Stage).columns.map(columnOf);
    return { kind: 'polars', code: matchingCode(await matchesOf(cells, stages, runner.space), columns, true) };
  });
}
