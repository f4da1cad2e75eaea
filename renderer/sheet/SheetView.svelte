<script lang="ts">
  import { untrack } from 'svelte';
  import { explain } from '../../engine/model/problem.ts';
  import { finder } from '../find/finder.svelte.ts';
  import Banner from '../notices/Banner.svelte';
  import Failure from '../notices/Failure.svelte';
  import type { Sheet } from '../tabs/sheet.svelte.ts';
  import { workspace } from '../tabs/workspace.svelte.ts';
  import { openIn, OpenSheet } from './open-sheet.svelte.ts';
  import SheetFind from './SheetFind.svelte';
  import SheetGrid from './SheetGrid.svelte';

  const { sheet, name, ongrid }: { sheet: Sheet; name: string; ongrid: () => void } = $props();
  const open = $derived(openIn(sheet));
  const problem = $derived(open?.cells.problem);
  const text = $derived(
    problem && (problem.kind === 'cancelled' ? 'Stopped before the whole sheet had been read.' : explain(problem)),
  );
  const actions = [{ label: 'Try Again', run: () => sheet.presentation.close() }];

  $effect(() => {
    // No other option changes what the file holds.
    const { files, sheet: named, options } = sheet.whole.source;
    const source = { files, sheet: named, options: options.encoding ? { encoding: options.encoding } : {} };
    if (JSON.stringify(source) === JSON.stringify(open?.source)) return;
    untrack(() => {
      sheet.presentation.close();
      // The open sheet outlives this component, so its derived values need a root of their own. That root has no effect
      // to clean up.
      $effect.root(() => void (sheet.presentation.state = new OpenSheet(source)));
    });
  });
</script>

{#if open?.cells.outline}
  {#key open}
    {#if finder.open}<SheetFind sheet={open} />{/if}
    <div class="sheet" {@attach ongrid}>
      <SheetGrid label={name} sheet={open} onmenu={(x, y) => (workspace.menu = { x, y, of: 'sheet' })} />
    </div>
  {/key}
  {#if text && problem?.kind !== 'changed-file'}
    <Banner tone={problem?.kind === 'cancelled' ? 'info' : 'error'} {text} {actions} />
  {/if}
{:else if text}
  <Failure {text} {actions} />
{:else}
  <p class="empty-state soft delayed">Reading {name}…</p>
{/if}

<style>
  .sheet {
    position: relative;
    flex: 1;
    isolation: isolate;
  }
</style>
