// File > Save Changes, which writes what was edited by hand into the tab's own file.
import type { SavedChanges } from '../../../engine/model/export-options.ts';
import { explain, ProblemError } from '../../../engine/model/problem.ts';
import { counted } from '../../../engine/model/problems/wording.ts';
import type { Handle, Recipe } from '../../../engine/model/recipe.ts';
import { editsRecords, namesRecords } from '../../../engine/steps/kinds/index.ts';
import { editingOf } from './editing.svelte.ts';
import { askEngine } from '../../link/engine.ts';
import { askMain } from '../../link/main.ts';
import { messages } from '../../notices/messages.svelte.ts';
import { tasks } from '../../notices/tasks.svelte.ts';
import { changeIn } from '../../tabs/changed-files.svelte.ts';
import { dropSteps, dropStepsIfSaved } from '../../tabs/saved-steps.ts';
import type { Sheet } from '../../tabs/sheet.svelte.ts';
import type { Tab } from '../../tabs/tab.svelte.ts';
import { workspace } from '../../tabs/workspace.svelte.ts';

const UNSAVED = 'Edits of an added column, or of a grouped or combined table, have no place in the file';

function inWords({ cells, inserted, deleted }: SavedChanges): string {
  const counts = [
    cells > 0 && `${counted(cells, 'cell')} changed`,
    inserted > 0 && `${counted(inserted, 'row')} inserted`,
    deleted > 0 && `${counted(deleted, 'row')} deleted`,
  ];
  return counts.filter(Boolean).join(', ');
}

/** Why nothing can be saved, where the page can tell that before the user is asked. */
function obstacleTo({ name, format }: Tab, recipe: Recipe<Handle>): string | undefined {
  const exporting = { kind: 'changes-not-saved', file: name } as const;
  if (recipe.source.files.length !== 1 || format?.name !== 'csv')
    return explain({
      ...exporting,
      reason: 'only a single CSV or other delimited text file can. Export the table instead',
    });
  if (!changeIn(recipe)) return undefined;
  const reason = 'another program has changed or removed it. Reload it, and the edits will follow their rows';
  return explain({ ...exporting, reason });
}

async function write(sheet: Sheet, recipe: Recipe<Handle>, target: Handle, name: string): Promise<SavedChanges> {
  sheet.isSaving = true;
  try {
    return await tasks.run(`Saving “${name}”`, (signal, report) =>
      askEngine('saveChanges', { recipe, target }, { signal, report: ({ fraction = 0 }) => report(fraction) }),
    );
  } finally {
    sheet.isSaving = false;
    void askMain('release', { files: [target] });
  }
}

export async function saveChanges(tab: Tab, sheet: Sheet): Promise<void> {
  // A value that does not fit keeps its editor open, which says why.
  const editing = editingOf(sheet);
  if (editing) return editing.commit(() => void messages.attempt(() => saveChanges(tab, sheet)));
  while (sheet.pendingEdits) await sheet.pendingEdits;
  const recipe = sheet.whole;
  if (!editsRecords(recipe)) return messages.say('There are no changes to save.');
  const obstacle = obstacleTo(tab, recipe);
  if (obstacle)
    return messages.warn(
      obstacle,
      changeIn(recipe) && { label: 'Reload', run: () => messages.attempt(() => tab.reload()) },
    );
  const target = await askMain('allowSaving', { file: recipe.source.files[0] as Handle });
  if (target === null) return;
  const reload = () => (workspace.tabs.includes(tab) ? tab.reload() : undefined);
  const saved = await write(sheet, recipe, target, tab.name).catch(async (error: unknown) =>
    (await dropStepsIfSaved(sheet)) ? undefined : Promise.reject(error),
  );
  if (!saved) {
    await reload();
    return messages.say(`“${tab.name}” had been saved already.`);
  }
  const changes = inWords(saved);
  if (changes === '')
    throw new ProblemError({
      kind: 'changes-not-saved',
      file: tab.name,
      reason: `${UNSAVED.toLowerCase()}. Export the table instead`,
    });

  dropSteps(sheet, recipe.steps, saved.left);
  const { steps } = sheet.whole;
  await reload();
  const said = `Saved “${tab.name}”: ${changes}.`;
  if (steps.some((step) => !step.off && namesRecords(step))) messages.warn(`${said} ${UNSAVED}, and remain steps.`);
  else messages.say(steps.length > 0 ? `${said} The other steps are not written into it.` : said);
}
