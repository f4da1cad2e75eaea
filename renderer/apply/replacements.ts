import type { OpenedSource } from '../../engine/model/main-calls.ts';
import type { Replacement } from '../../engine/model/other-files.ts';
import { ProblemError } from '../../engine/model/problem.ts';
import { filesOf } from '../../engine/model/recipe-files.ts';
import type { Handle } from '../../engine/model/recipe.ts';
import { askMain } from '../link/main.ts';
import { workspace } from '../tabs/workspace.svelte.ts';

const replacementOf = ({ name, sheets, recipe: { source } }: OpenedSource): Replacement<Handle> => ({
  files: source.files,
  name,
  sheets: sheets.map((sheet) => sheet.name),
  sheet: source.sheet,
});

/** Asks for files to read in place of others. The caller releases their handles. */
export async function chooseReplacements(): Promise<Replacement<Handle>[]> {
  const opened = await askMain('chooseTables', null);
  const sources = opened.filter((one) => 'recipe' in one);
  const saved = opened.find(({ name }) => /\.skim$/i.test(name));
  if (!saved) return sources.map(replacementOf);
  workspace.release(sources.flatMap(({ recipe }) => filesOf(recipe)));
  throw new ProblemError({ kind: 'recipe-as-data', file: saved.name });
}

/** Every sheet that is open, to be read with its steps. */
export const openReplacements = (): Replacement<Handle>[] =>
  workspace.tabs.flatMap(({ name, sheets }) =>
    sheets.map(({ id, whole }) => ({
      files: whole.source.files,
      name,
      sheets: [],
      sheet: whole.source.sheet,
      open: { recipe: whole, follows: id },
    })),
  );
