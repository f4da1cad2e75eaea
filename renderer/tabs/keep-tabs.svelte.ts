import { untrack } from 'svelte';
import { explain, problemOf } from '../../engine/model/problem.ts';
import { askMain } from '../link/main.ts';
import { messages } from '../notices/messages.svelte.ts';
import { learning } from '../view/learnt.svelte.ts';
import { workspace } from './workspace.svelte.ts';

const WIDTHS_PAUSE_MS = 200;

/** Each change goes to main at once, since a crash gives no warning. */
function keepTabs(): void {
  let failing = false;

  function fail(error: unknown): void {
    if (!failing) messages.alert(`Your tabs and steps will not come back after a quit. ${explain(problemOf(error))}`);
    failing = true;
  }

  function send(): void {
    const tabs = workspace.tabs.filter(({ sheets }) => sheets.length > 0);
    const shown = tabs.findIndex((tab) => tab === workspace.tab);
    const ask = { tabs: tabs.map(({ kept }) => kept), shown: Math.max(0, shown) };
    askMain('keepTabs', ask).then(() => (failing = false), fail);
  }

  $effect.root(() => {
    $effect(() => {
      void [workspace.tab, learning.sources];
      for (const { sheet, sheets } of workspace.tabs)
        void [sheet, sheets.map(({ history, typing, chart }) => [history.now, typing, $state.snapshot(chart)])];
      untrack(send);
    });

    $effect(() => {
      if (workspace.sheet?.presentation.chosen) untrack(send);
    });

    // Widths change at every move of a drag, and are not worth a save each.
    const widths = $derived(JSON.stringify(workspace.sheet?.place.widths.chosen));
    $effect(() => {
      if (widths === undefined || widths === '[]') return;
      const timer = setTimeout(send, WIDTHS_PAUSE_MS);
      return () => clearTimeout(timer);
    });
  });
}

/** Brings back the last page's tabs. Nothing is kept before that, or it would take their place. */
export async function restoreTabs(): Promise<void> {
  const { tabs, shown, notice } = await askMain('restoreTabs', null);
  workspace.restore(tabs, shown);
  if (notice) messages.alert(explain(notice));
  keepTabs();
}
