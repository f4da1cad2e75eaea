// The files that a command line names in place of a recipe's own.
import { resolve } from 'node:path';
import { inspectSource } from '../engine/formats/open.ts';
import { refuseNumberedEdits } from '../engine/model/numbered-edits.ts';
import {
  following,
  lacksSheet,
  onOtherFiles,
  sameFiles,
  sheetLike,
  tablesReadBy,
  type ReadTable,
  type Replacement,
} from '../engine/model/other-files.ts';
import { ProblemError } from '../engine/model/problem.ts';
import type { OldTable } from '../engine/model/problems/recipe.ts';
import { allOf } from '../engine/model/problems/wording.ts';
import { mapFiles } from '../engine/model/recipe-files.ts';
import type { Recipe, Source } from '../engine/model/recipe.ts';
import { fileName, isUrl } from '../engine/store/remote/address.ts';
import { UsageError } from './flags.ts';
import { tell } from './messages.ts';

export interface TableChoice {
  files: string[];
  sheet?: string;
  keep?: boolean;
}

/** What the command line says of each table, by its name. The recipe's own source has the empty name. */
export type TableChoices = Map<string, TableChoice>;

const nameOf = ({ within }: ReadTable<string>): string => within.join('.');

const shownName = ({ files: [first = ''] }: Pick<Source, 'files'>): string => fileName(first);

function refuseUnknown(choices: TableChoices, tables: ReadTable<string>[]): void {
  const names = tables.map(nameOf);
  const unknown = [...choices.keys()].find((name) => !names.includes(name));
  if (unknown === undefined) return;
  const known = allOf(names.slice(1).map((name) => `“${name}”`)) || 'none';
  throw new UsageError(`The recipe has no further table called “${unknown}”; it has ${known}.`);
}

/**
 * The sheets of several files are not listed, and are assumed to be the `wanted` ones. The reader reports any that is
 * missing.
 */
async function replacementOf(files: string[], wanted: string[]): Promise<Replacement<string>> {
  const sheets =
    wanted.length === 0
      ? []
      : await inspectSource({ files, options: {} }, async ({ format, book }) =>
          format ? (format.hasSheets ? (book?.sheets.map(({ name }) => name) ?? []) : []) : wanted,
        ).catch(() => wanted);
  return { files, name: shownName({ files }), sheets };
}

const leftBehind = (table: ReadTable<string>, to?: Replacement<string>): OldTable => ({
  name: nameOf(table),
  file: to?.name ?? shownName(table.source),
  sheet: table.source.sheet,
  sheets: to?.sheets,
});

/** Fails where the recipe's source is replaced and a further table would still be read from its old file unasked. */
export async function withChosenTables(recipe: Recipe, choices: TableChoices): Promise<Recipe> {
  const tables = tablesReadBy(recipe);
  refuseUnknown(choices, tables);
  const wanted = tables.flatMap(({ source }) => source.sheet ?? []);
  const named = new Map<ReadTable<string>, Replacement<string>>();
  for (const table of tables) {
    const { files = [], sheet } = choices.get(nameOf(table)) ?? {};
    if (files.length === 0) continue;
    const to = sheetLike(table.source, await replacementOf(files, wanted));
    named.set(table, { ...to, sheet: sheet ?? to.sheet });
  }
  const found = tables.map((table) => {
    const { source } = table;
    const { sheet, keep } = choices.get(nameOf(table)) ?? {};
    if (keep) return undefined;
    const to = named.get(table) ?? [...named].map(([from, to]) => following(source, from.source, to)).find(Boolean);
    if (sheet === undefined || table.within.length === 0) return to;
    return { files: source.files, name: shownName(source), sheets: [], ...to, sheet };
  });

  const [main] = found;
  const { source } = recipe;
  if (main && lacksSheet(source, main))
    throw new ProblemError({ kind: 'unknown-sheet', file: main.name, sheet: source.sheet ?? '', sheets: main.sheets });
  const files = main?.files.map((file) => (isUrl(file) ? file : resolve(file)));
  const isMoved = files !== undefined && !sameFiles(source, { files, options: {} });
  const isLeft = (table: ReadTable<string>, to?: Replacement<string>): boolean =>
    to ? lacksSheet(table.source, to) : isMoved && !table.source.inline && !choices.has(nameOf(table));
  const left = tables.flatMap((table, at) => (isLeft(table, found[at]) ? leftBehind(table, found[at]) : []));
  if (left.length > 0) throw new ProblemError({ kind: 'old-tables', tables: left });
  if (isMoved && source.options.n_rows !== undefined)
    tell('warning', { kind: 'fixed-rows', rows: source.options.n_rows });
  const moved = onOtherFiles(recipe, found);
  refuseNumberedEdits(
    recipe,
    mapFiles(moved, (file) => (isUrl(file) ? file : resolve(file))),
  );
  return moved;
}
