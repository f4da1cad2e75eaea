// One file for each value of a column, or for each N rows, or both.
import { endingFor } from '../formats/registry.ts';
import { collectCells } from '../polars/cells.ts';
import { alias, cast, col } from '../polars/expr.ts';
import { ascendingBy, select, slice, sort, withColumns, type Frame } from '../polars/frame.ts';
import { hiddenName } from '../polars/plan-tree.ts';
import { countRows } from '../polars/run.ts';
import { changesOf } from '../polars/sink-cells.ts';
import { textOf } from '../polars/text.ts';
import { ProblemError, badOption } from '../model/problem.ts';
import { fileNamer } from './file-names.ts';
import type { ExportPlan } from './layout.ts';
import type { Spiller } from '../run/spill/spiller.ts';

const MOST_FILES = 10_000;
const KEY = hiddenName('file');

interface Run {
  value: string | null;
  first: number;
  count: number;
}

function checkCount(files: number): void {
  if (files > MOST_FILES) throw new ProblemError({ kind: 'too-many-files', files, most: MOST_FILES });
}

/** Sorts by the column, which keeps each value's rows in their order, and needs no more memory for many values. */
async function byValue({ rows, spell, fields }: ExportPlan, column: string, spiller: Spiller) {
  const field = fields.find(({ name }) => name === column);
  if (!field) throw badOption('partition_by', `names “${column}”, which is not among the exported columns`);
  const keyed = withColumns(spell(rows), [alias(cast(textOf(col(column), field.dtype), 'String'), KEY)]);
  const saved = await spiller.save(sort(keyed, [ascendingBy(col(KEY))]));
  checkCount(await countRows(changesOf(saved, KEY)));
  const starts = await collectCells(changesOf(saved, KEY));
  const end = await countRows(saved);
  const runs = starts.map(([first, value = null], at): Run => {
    return { value, first: Number(first), count: Number(starts[at + 1]?.[0] ?? end) - Number(first) };
  });
  return {
    saved: select(
      saved,
      fields.map(({ name }) => col(name)),
    ),
    runs,
  };
}

async function asOneRun({ rows, spell }: ExportPlan, spiller: Spiller) {
  const saved = await spiller.save(spell(rows));
  return { saved, runs: [{ value: 'part', first: 0, count: await countRows(saved) }] };
}

/** The files of a split export, with their names. */
export async function splitUp(layout: ExportPlan, spiller: Spiller): Promise<{ name: string; frame: Frame }[]> {
  const { partition_by, max_rows_per_file: most, format, gzip } = layout.options;
  const { saved, runs } = await (partition_by === undefined
    ? asOneRun(layout, spiller)
    : byValue(layout, partition_by, spiller));
  const filesIn = ({ count }: Run) => (most ? Math.max(1, Math.ceil(count / most)) : 1);
  checkCount(runs.reduce((sum, run) => sum + filesIn(run), 0));

  const nameFor = fileNamer();
  const ending = `.${endingFor(format)}${gzip ? '.gz' : ''}`;
  return runs.flatMap((run) =>
    Array.from({ length: filesIn(run) }, (_, at) => {
      const skipped = at * (most ?? 0);
      const number = most ? `-${String(at + 1).padStart(String(MOST_FILES).length, '0')}` : '';
      const frame = slice(saved, run.first + skipped, Math.min(most ?? Infinity, run.count - skipped));
      return { name: nameFor(run.value, number + ending), frame };
    }),
  );
}
