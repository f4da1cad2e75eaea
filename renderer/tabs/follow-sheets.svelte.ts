import { untrack } from 'svelte';
import type { Problem } from '../../engine/model/problem.ts';
import type { Handle, Recipe } from '../../engine/model/recipe.ts';
import type { MessageAction } from '../notices/messages.svelte.ts';
import { leadsTo } from './followed-tables.ts';
import type { Sheet } from './sheet.svelte.ts';
import { workspace } from './workspace.svelte.ts';

const allSheets = (): Sheet[] => [...workspace.tabs, ...workspace.closed].flatMap(({ sheets }) => sheets);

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
