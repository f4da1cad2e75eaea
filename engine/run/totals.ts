// Works out the table as it shows and is written, with the totals of its group or pivot among its rows.
import { join } from 'node:path';
import { columnOf } from '../model/column.ts';
import type { Step } from '../model/recipe.ts';
import type { TotalRow } from '../model/totals.ts';
import { collectCells } from '../polars/cells.ts';
import { col, isNotNull } from '../polars/expr.ts';
import { filter, withRowIndex, type Frame } from '../polars/frame.ts';
import { schemaOf } from '../polars/run.ts';
import { scanStored } from '../polars/scan.ts';
import { compileStep } from '../steps/compile.ts';
import { factsOf } from '../steps/kinds/index.ts';
import { namesOf } from '../steps/parts/columns.ts';
import { chain } from '../steps/parts/polars-step.ts';
import { SOURCE_ROWS, TABLE, totalsCode, type Formulas } from '../steps/totals/code.ts';
import { totallingIn, type Totalling } from '../steps/totals/following.ts';
import { formulasOnTotals } from '../steps/totals/formulas.ts';
import { copySourceColumns } from './copies.ts';
import { printStep } from './print-step.ts';
import { queryBefore } from './query.ts';
import type { Runner } from './runner.ts';
import { keyOf, stageKey, stageOver, valuesOf, type Stage, type StageColumn } from './stage.ts';
import { tableOf } from './stage-frame.ts';
import { compileStaged, lastFrame } from './staged-query.ts';
import { withStoredRows } from './store-result.ts';
import { ifRoom, storeFrame } from './workspace.ts';

const FILE = 'totals.arrow';

export interface Totalled {
  /** Its columns are the table's own. */
  stage: Stage;
  /** A further column, which is null in every row that is no total. */
  marker: StageColumn;
  rows: TotalRow[];
  /** Polars code that writes the labels into the keys, and drops the marker. */
  labelling: string;
}

/** Gives the plan of the table that the step at `index` starts from. */
type FrameBefore = (index: number) => Promise<Frame>;

/** The runner has plans only for the steps after its known result. Earlier ones are compiled on demand, and kept. */
function inputFrames({ query, start, steps, evaluator, space }: Runner): FrameBefore {
  const parts = [{ start, steps, end: Infinity }];
  return async (index) => {
    let part = parts.find((one) => one.start.steps <= index && index <= one.end);
    if (!part) {
      const known = query.earlier?.findLast((result) => result.steps <= index);
      const compiled = await compileStaged({ ...queryBefore(query, index), known }, evaluator, space, { counts: true });
      parts.push((part = { ...compiled, end: index }));
    }
    return lastFrame({ start: part.start, steps: part.steps.filter((step) => step.index < index) });
  };
}

async function formulasOf(totalling: Totalling, frameBefore: FrameBefore, runner: Runner): Promise<Formulas> {
  const formulas = new Map<number, string[]>();
  if (!totalling.later.some(({ kind }) => kind === 'column')) return formulas;
  const { query, space } = runner;
  const { steps, functions } = query.recipe;
  const names = namesOf(await schemaOf(await frameBefore(totalling.index + 1)));
  // The last comes first, since compiling the steps before it also gives the plans for the others.
  for (const index of formulasOnTotals(totalling, names).toReversed()) {
    const [step, frame] = [steps[index] as Step, await frameBefore(index)];
    const compiled = await compileStep(step, index, frame, new Map(), space.job, functions, query.table.columns);
    formulas.set(index, printStep(compiled, '', new Map()).links);
  }
  return formulas;
}

/** A plan that reads what is stored of a stage, and stands for it. */
async function planOf(stage: Stage, { evaluator, space }: Runner): Promise<Frame> {
  const frame = await tableOf(stage, space.store);
  evaluator.register(frame, stage);
  return frame;
}

/**
 * Stores a level of totals, so that a new sort or format reuses it. `compile` is called only on a miss, since compiling
 * a pivot runs it.
 */
async function storedOnce(key: string, compile: () => Promise<Frame>, runner: Runner): Promise<Frame> {
  const { space } = runner;
  const write = async (folder: string) => (await storeFrame(await compile(), join(folder, FILE), space), null);
  const entry = await ifRoom(0, () => space.store.result(key, write));
  if (!entry) return compile();
  const frame = scanStored([join(entry.folder, FILE)]);
  return planOf(stageOver({ key: keyOf(entry.folder), frame }, await schemaOf(frame)), runner);
}

/** Undefined for a table that shows no totals. */
export async function totalled(runner: Runner): Promise<Totalled | undefined> {
  const totalling = totallingIn(runner.query.recipe.steps);
  if (!totalling) return undefined;
  const [{ index, step }, { space }] = [totalling, runner];
  const frameBefore = inputFrames(runner);
  const stored = async (frame: Frame) => withStoredRows(await runner.stageOf({ stores: true }, frame), space);
  const source = await runner.stageOf({ stores: true }, await frameBefore(index));
  const { reads } = factsOf(step);
  // Each level of totals reads these again.
  await copySourceColumns(source.rows, valuesOf(source.columns.filter(({ name }) => reads.includes(name))), space);
  const table = await stored(runner.frame);
  const formulas = await formulasOf(totalling, frameBefore, runner);
  const code = totalsCode(totalling, source.columns.map(columnOf), table.columns.map(columnOf), formulas);
  if (!code) return undefined;

  const own = await planOf(table, runner);
  const tables = new Map([
    [SOURCE_ROWS, await planOf(source, runner)],
    [TABLE, own],
  ]);
  const run = async (code: string) =>
    (await compileStep({ kind: 'polars', code }, index, own, tables, space.job)).frame;
  const state = [stageKey(source), code.isFiltered && table.rows.key, source.volatile && space.nonce];
  for (const [name, script] of code.scripts)
    tables.set(name, await storedOnce(keyOf(script, state), () => run(`${script}\n${name}`), runner));
  const marked = await stored(await run(chain(code.marking)));
  const marker = marked.columns.at(-1) as StageColumn;
  const columns = table.columns.map((column, at) => {
    const { dtype, values } = marked.columns[at] as StageColumn;
    return { ...column, dtype, values, source: undefined };
  });
  const depths = withRowIndex(await tableOf({ ...marked, columns: [marker] }, space.store), 'row');
  const found = await collectCells(await space.job.resolve(filter(depths, isNotNull(col(marker.name)))));
  const labels = new Map(
    code.levels.map(({ depth, column, label }) => [
      String(depth),
      { column: columns.findIndex(({ name }) => name === column.name), label },
    ]),
  );
  const rows = found.flatMap(([row, depth]) => {
    const label = labels.get(depth ?? '');
    return label ? { row: Number(row), ...label } : [];
  });
  return { stage: { ...marked, columns }, marker, rows, labelling: `df${code.labelling.join('')}` };
}

/** The plan of a table with its totals. With `labels`, its keys are text that holds them. */
export async function totalledFrame(
  { stage, marker, labelling }: Totalled,
  runner: Runner,
  labels: boolean,
): Promise<Frame> {
  if (!labels) return planOf(stage, runner);
  const marked = await planOf({ ...stage, columns: [...stage.columns, marker] }, runner);
  return (await compileStep({ kind: 'polars', code: labelling }, 0, marked, new Map(), runner.space.job)).frame;
}
