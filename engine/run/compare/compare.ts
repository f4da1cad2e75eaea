// Runs a step that compares two tables: its differences are stored, and then laid out.
import { join } from 'node:path';
import type { Table } from '../../formats/table.ts';
import { ProblemError, type Problem } from '../../model/problem.ts';
import type { StepOf } from '../../model/recipe.ts';
import { AGES, type Age } from '../../model/steps/compare.ts';
import type { Frame } from '../../polars/frame.ts';
import { schemaOf } from '../../polars/run.ts';
import { scanStored } from '../../polars/scan.ts';
import { scratchFolder, type CacheEntry } from '../../store/cache.ts';
import { blameCache } from '../../store/write-error.ts';
import { compileStep, type Compiled } from '../../steps/compile.ts';
import { layoutCode, ownNames } from '../../steps/kinds/compare.ts';
import { pairingCode, pairingOf, textName, valueName, type Pairing } from '../../steps/parts/pairing.ts';
import { rowsIn } from '../arrow/read.ts';
import { callsFor } from '../copies.ts';
import type { Evaluator } from '../evaluate.ts';
import { columnsOf } from '../source-stage.ts';
import { keyOf, keysOf, stageKey, stored, valuesOf, type Stage, type StageColumn } from '../stage.ts';
import { storeFrame, type Workspace } from '../workspace.ts';
import { alikeKeys } from './alike-keys.ts';
import { storeDifferences, type Comparison, type Differences } from './differences.ts';
import { sideOf, type Side } from './side.ts';

/** A comparison of more rows than these stays in the cache however small its result, so a preview's work is not lost. */
const MANY_ROWS = 500_000;

export interface ComparedTable {
  frame: Frame;
  /** The stage that its steps start from, and its source. */
  start: Stage;
  table: Table;
}

/** A stage over stored files. Each column takes its format from the column of its name in `shownAs`. */
async function stageOver(paths: string[], shownAs: ReadonlyMap<string, StageColumn>): Promise<Stage> {
  const home = keyOf(paths);
  const columns = (await schemaOf(scanStored(paths))).map((field): StageColumn => {
    const values = stored(home, { paths, field: field.name }, field.dtype);
    return { ...shownAs.get(field.name), ...field, values, source: undefined };
  });
  const count = paths.reduce((sum, path) => sum + rowsIn(path), 0);
  return { rows: { kind: 'base', key: home, count, anchor: (columns[0] as StageColumn).values }, columns };
}

/**
 * Stores the layout of each batch of differences. Left as formulas, a wide table would give a deeply nested plan, and a
 * list of cells would be sorted as a whole.
 */
async function laidOut(
  code: string,
  { folder, note }: CacheEntry<Differences>,
  comparison: Comparison,
  evaluator: Evaluator,
) {
  const { sides, frameOf, space } = comparison;
  const over = (paths: string[]) => frameOf(code, { df: scanStored(paths), rows: scanStored(paths) });
  const filesIn = (folder: string) => note.files.map((file) => join(folder, file));
  const laid = await space.store.result(keyOf(folder, code), async (into) => {
    for (const file of note.files) await storeFrame(await over([join(folder, file)]), join(into, file), space);
    return null;
  });
  const origins = AGES.flatMap((age) => sides[age].stage.columns.map((one) => [valueName(age, one), one] as const));
  evaluator.register(scanStored(filesIn(folder)), await stageOver(filesIn(folder), new Map(origins)));
  const { columns } = await evaluator.stageOf(await over(filesIn(folder)), { stores: false });
  const frame = scanStored(filesIn(laid.folder));
  evaluator.register(frame, await stageOver(filesIn(laid.folder), new Map(columns.map((one) => [one.name, one]))));
  return frame;
}

async function cached(comparison: Comparison) {
  const { pairing, sides, isKeyed, space } = comparison;
  const parts: unknown[] = [pairingCode(pairing), isKeyed];
  for (const { stage, texts } of Object.values(sides)) {
    const isVolatile = stage.volatile || (await callsFor(stage.rows, valuesOf(stage.columns), space.store));
    parts.push(stageKey(stage), keysOf(valuesOf(texts)), isVolatile && space.nonce);
  }
  const entry = await space.store.result(keyOf('differences', parts), async (folder) => {
    const scratch = await scratchFolder().catch(blameCache);
    return storeDifferences(comparison, folder, scratch.path).finally(scratch.remove);
  });
  if (Object.values(entry.note.counts).reduce((sum, rows) => sum + rows) > MANY_ROWS) space.store.keep(entry.folder);
  return entry;
}

function noticesOf({ layout }: StepOf<'compare'>, pairing: Pairing, { counts, ambiguous }: Differences): Problem[] {
  const { change, list } = ownNames(layout, pairing);
  const lone = (change: 'added' | 'removed', lacking: Age): Problem[] => {
    const names = pairing.others.flatMap((pair) => (pair[lacking] ? [] : pair.name));
    return names.length > 0 ? [{ kind: 'lone-columns', change, names }] : [];
  };
  const listColumn = layout === 'marked' && pairing.compared.length > 0 ? list : undefined;
  return [
    ...lone('added', 'old'),
    ...lone('removed', 'new'),
    ...(ambiguous ? [ambiguous] : []),
    { kind: 'compared', ...counts, changeColumn: change, listColumn },
  ];
}

async function compare(
  step: StepOf<'compare'>,
  index: number,
  named: ReadonlyMap<string, ComparedTable>,
  evaluator: Evaluator,
  space: Workspace,
): Promise<Compiled> {
  if (!named.has(step.table)) throw new ProblemError({ kind: 'unknown-name', name: step.table });
  const tables = [named.get('df'), named.get(step.table)] as [ComparedTable, ComparedTable];
  async function side(age: Age, { frame, start }: ComparedTable) {
    return sideOf(age, await evaluator.stageOf(frame, { stores: true }), start);
  }
  const own = await side(step.other_is_old ? 'new' : 'old', tables[0]);
  const other = await side(step.other_is_old ? 'old' : 'new', tables[1]);
  const sides = step.other_is_old ? { old: other, new: own } : { old: own, new: other };
  function written({ age, stage, texts }: Side): Set<string> {
    const names = new Set(texts.map(({ name }) => name));
    return new Set(stage.columns.flatMap((column) => (names.has(textName(age, column)) ? column.name : [])));
  }
  const inputs = {
    columns: columnsOf(own.stage, tables[0].table),
    tables: new Map([[step.table, columnsOf(other.stage, tables[1].table)]]),
  };
  const pairing = { ...pairingOf(step, inputs), written: { old: written(sides.old), new: written(sides.new) } };
  async function frameOf(code: string, over: Record<string, Frame>): Promise<Frame> {
    const frames = new Map(Object.entries(over));
    return (await compileStep({ kind: 'polars', code }, index, over.df as Frame, frames, space.job)).frame;
  }

  const comparison = { pairing, sides, isKeyed: step.keys.length > 0, frameOf, space };
  const found = await cached(comparison);
  const alike = comparison.isKeyed && !step.loose ? await alikeKeys(comparison, found) : [];
  return {
    frame: await laidOut(layoutCode(step.layout, pairing), found, comparison, evaluator),
    notices: [...alike, ...noticesOf(step, pairing, found.note)].map((notice) => ({ ...notice, step: index })),
  };
}

/** A problem that no earlier step owns is this one's. It has no place, since the user wrote none of the code. */
export const compareTables: typeof compare = (step, index, ...rest) =>
  compare(step, index, ...rest).catch((error: unknown) => {
    if (!(error instanceof ProblemError) || (error.problem.step ?? index) !== index) throw error;
    throw new ProblemError({ ...error.problem, step: index, span: undefined });
  });
