import { untrack } from 'svelte';
import type { Problem } from '../../engine/model/problem.ts';
import type { FurtherTable, Handle, Recipe } from '../../engine/model/recipe.ts';
import { askMain } from '../link/main.ts';
import type { MessageAction } from '../notices/messages.svelte.ts';
import { tasks } from '../notices/tasks.svelte.ts';
import { leadsTo, withFollower } from './followed-tables.ts';
import type { Sheet } from './sheet.svelte.ts';
import { workspace } from './workspace.svelte.ts';

const allSheets = (): Sheet[] => workspace.heldTabs.flatMap(({ sheets }) => sheets);

function passOn({ id, whole }: Sheet): void {
  for (const follower of allSheets()) {
    // Undo can leave two sheets that read each other, which would nest without end.
    if (!follower.history.all.some(({ recipe }) => leadsTo(recipe, id)) || leadsTo(whole, follower.id)) continue;
    const before = follower.files;
    follower.follow(id, whole);
    workspace.release(before);
  }
}

/** Passes each change of a sheet on to the sheets that join or append it. */
export function followSheets(): void {
  const seen = new WeakMap<Sheet, Recipe<Handle>>();
  $effect.root(() => {
    $effect(() => {
      for (const sheet of allSheets()) {
        sheet.isFollowed = allSheets().some(({ whole }) => leadsTo(whole, sheet.id));
        const before = seen.get(sheet) ?? sheet.whole;
        seen.set(sheet, sheet.whole);
        if (before !== sheet.whole) untrack(() => passOn(sheet));
      }
    });
  });
}

/** A fix for a table that follows a sheet is made in that sheet, whose next change would otherwise undo it. */
export function fixesIn(sheet: Sheet, notice: Problem): MessageAction[] {
  const [name, ...within] = notice.within ?? [];
  const follows = sheet.whole.tables?.find((table) => table.name === name)?.follows;
  const followed = allSheets().find(({ id }) => id === follows);
  return followed ? fixesIn(followed, { ...notice, within }) : sheet.fixesOf(notice);
}

/** Opens a table that follows no sheet in a tab of its own, which it follows from then on. */
async function openTable(reader: Sheet, table: FurtherTable<Handle>): Promise<Sheet | undefined> {
  const ask = { recipe: table.recipe };
  workspace.open([await tasks.run(`Opening “${table.name}”`, (signal) => askMain('reopen', ask, { signal }))]);
  const sheet = workspace.tab?.sheet;
  if (!sheet) return undefined;
  const same = reader.history.all.flatMap(
    ({ recipe }) => recipe.tables?.filter((one) => one.recipe === table.recipe) ?? [],
  );
  reader.history.rewriteRecipes((recipe) => same.reduce((now, one) => withFollower(now, one, sheet.id), recipe));
  passOn(sheet);
  return sheet;
}

/** Shows the further table that `within` leads to as a sheet, where its steps and edits can be changed. */
export async function showTable(reader: Sheet, [name, ...within]: string[]): Promise<void> {
  const table = reader.whole.tables?.find((one) => one.name === name);
  if (!table) return;
  const sheet = allSheets().find(({ id }) => id === table.follows) ?? (await openTable(reader, table));
  const tab = workspace.heldTabs.find(({ sheets }) => sheet && sheets.includes(sheet));
  if (!sheet || !tab) return;
  tab.show(sheet);
  sheet.lookAt(Infinity);
  workspace.reopen(tab);
  workspace.tab = tab;
  await showTable(sheet, within);
}
