// Where the cells that were edited and the rows that were inserted are in a recipe's table.
import type { Work } from '../model/channel.ts';
import type { EditMarks } from '../model/steps/edits.ts';
import { findInserted, findRecords } from '../run/find-records.ts';
import { columnFor } from '../run/place-edits.ts';
import { withRunner, type Runner, type StagedQuery } from '../run/runner.ts';
import { ancestryOf, type Stage } from '../run/stage.ts';
import { totallingIn } from '../steps/totals/following.ts';

async function editedCells(runner: Runner): Promise<EditMarks['cells']> {
  const { query, space } = runner;
  const results = await runner.results();
  const stages = results.map(({ stage }) => stage);
  const last = stages.at(-1) as Stage;
  const ancestors = ancestryOf(last.rows);
  const marks = new Map<string, EditMarks['cells'][number]>();
  for (const { steps, stage } of results) {
    const step = query.recipe.steps[steps - 1];
    if (step?.kind !== 'edit_records' || step.off || !ancestors.some(({ key }) => key === stage.rows.key)) continue;
    const lost = runner
      .notices()
      .flatMap((one) => (one.kind === 'lost-edits' && one.step === steps - 1 ? one.edits : []));
    const unfit = new Set(lost.map(({ record, cell }) => step.records[record]?.cells[cell]));
    const rows = await findRecords(step.records, query, stages, [], space);
    for (const record of step.records) {
      const row = rows.get(record);
      if (typeof row !== 'object') continue;
      for (const cell of record.cells) {
        const edited = columnFor(cell, stage)?.values.key;
        const column = edited && (columnFor(cell, last) ?? last.columns.find(({ values }) => values.key === edited));
        if (!column || unfit.has(cell)) continue;
        const key = `${row.number}:${column.name}`;
        if (!marks.has(key)) marks.set(key, { row: row.number, column: column.name, old: cell.old });
      }
    }
  }
  return [...marks.values()];
}

export const editMarks = (query: StagedQuery, { signal }: Work): Promise<EditMarks> =>
  withRunner(query, { signal, counts: true, isForView: true }, async (runner) => {
    // Marks go by the numbers of rows, which totals move.
    if (totallingIn(query.recipe.steps)) return { cells: [], inserted: [] };
    const cells = await editedCells(runner);
    const found = await findInserted(await runner.stageOf({ stores: true }), [], runner.space);
    return { cells, inserted: [...found.values()].flatMap((row) => (typeof row === 'object' ? row.number : [])) };
  });
