<script lang="ts">
  import ChevronLeft from '@lucide/svelte/icons/chevron-left';
  import ChevronRight from '@lucide/svelte/icons/chevron-right';
  import X from '@lucide/svelte/icons/x';
  import IconButton from '../controls/IconButton.svelte';
  import { rangeAt } from '../cells/selection.ts';
  import type { Sheet } from '../tabs/sheet.svelte.ts';
  import type { Rows } from '../view/rows.ts';
  import { Distribution } from './distribution.svelte.ts';
  import { profilePanel } from './panels.svelte.ts';
  import { typeName } from '../../engine/model/dtype.ts';
  import ProfileBars from './ProfileBars.svelte';
  import ProfileFigures from './ProfileFigures.svelte';
  import { typeInWords } from '../../engine/model/problems/terms.ts';

  const { sheet, rows }: { sheet: Sheet; rows: Rows } = $props();
  const index = $derived(sheet.place.cursorIn(rows).column);
  const column = $derived(rows.columns[index]);
  const distribution = new Distribution(() => ({ sheet, index }));

  function turn(by: number): void {
    const column = (index + by + rows.columns.length) % rows.columns.length;
    sheet.place.select(rangeAt({ row: sheet.place.cursorIn(rows).row, column }), { column });
  }
</script>

<section aria-label="Profile" tabindex="-1" {@attach profilePanel.attach}>
  <div class="panel-head">
    <h2 class="clipped" aria-live="polite">{column?.name ?? 'Profile'}</h2>
    <span class="soft clipped grow" title={column && typeName(column.dtype)}>
      {column && typeInWords(column.dtype)}
    </span>
    <span>
      <IconButton label="Previous column" icon={ChevronLeft} disabled={!column} onclick={() => turn(-1)} />
      <IconButton label="Next column" icon={ChevronRight} disabled={!column} onclick={() => turn(1)} />
      <IconButton label="Close the profile" icon={X} onclick={() => profilePanel.toggle()} />
    </span>
  </div>
  {#if column}
    <!-- svelte-ignore a11y_no_noninteractive_tabindex (it scrolls, and may hold no control) -->
    <div class={['body', { stale: sheet.outOfDate }]} role="group" aria-label="Figures of {column.name}" tabindex="0">
      <ProfileFigures {sheet} {column} {index} />
      <ProfileBars {distribution} {column} />
    </div>
  {/if}
</section>

<style>
  section {
    outline: none;
  }

  .panel-head > :last-child {
    display: flex;
  }

  .body {
    display: flex;
    flex: 1;
    flex-direction: column;
    overflow-y: auto;
    outline-offset: -2px;
  }
</style>
