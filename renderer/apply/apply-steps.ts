// File > Apply Steps to Another File.
import { refuseNumberedEdits } from '../../engine/model/numbered-edits.ts';
import { lacksSheet, onOtherFiles, sheetLike, tablesReadBy, type Replacement } from '../../engine/model/other-files.ts';
import type { Handle, Recipe } from '../../engine/model/recipe.ts';
import { openDialog } from '../controls/dialogs.svelte.ts';
import { askMain } from '../link/main.ts';
import { tasks } from '../notices/tasks.svelte.ts';
import { workspace } from '../tabs/workspace.svelte.ts';
import { chooseReplacements } from './replacements.ts';

type Replacements = (Replacement<Handle> | undefined)[];

/** Gives nothing if the user backs out. `chosen` collects the handles of the files that are chosen on the way. */
async function askForTables(
  recipe: Recipe<Handle>,
  first: Replacement<Handle>,
  chosen: Handle[],
): Promise<Replacements | undefined> {
  const tables = tablesReadBy(recipe);
  if (tables.length === 1 && !lacksSheet(recipe.source, first)) return [first];
  const names = await askMain('namesOf', { sources: tables.map(({ source }) => source.files) });
  return new Promise((ondone, reject) => {
    openDialog(import('./ApplyDialog.svelte'), { tables, names, first, chosen, ondone }).catch(reject);
  });
}

/** Opens each file that the user chooses in a new tab, with the recipe's steps and options. */
export async function applySteps(recipe: Recipe<Handle>): Promise<void> {
  const files = await chooseReplacements();
  const chosen = files.flatMap((file) => file.files);
  try {
    for (const file of files) {
      const to = sheetLike(recipe.source, file);
      const first = to.sheets.length === 1 ? file : to;
      const replacements = await askForTables(recipe, first, chosen);
      if (!replacements) return;
      const ask = { recipe: onOtherFiles(recipe, replacements) };
      refuseNumberedEdits(recipe, ask.recipe);
      workspace.open([await tasks.run(`Opening “${file.name}”`, (signal) => askMain('reopen', ask, { signal }))]);
    }
  } finally {
    workspace.release(chosen);
  }
}
