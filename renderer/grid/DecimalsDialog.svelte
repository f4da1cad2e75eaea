<script lang="ts">
  import { untrack } from 'svelte';
  import type { Column } from '../../engine/model/column.ts';
  import { MOST_PLACES } from '../../engine/model/display.ts';
  import { counted } from '../../engine/model/problems/wording.ts';
  import Dialog from '../controls/Dialog.svelte';
  import type { Sheet } from '../tabs/sheet.svelte.ts';
  import { cellText } from '../cells/cell-text.svelte.ts';

  const USUAL_PLACES = 2;

  const props: { sheet: Sheet; columns: [Column, ...Column[]] } = $props();
  const { sheet, columns } = untrack(() => ({ ...props }));
  const [first] = columns;
  const { rows, place } = sheet;
  const sample = rows?.peek(place.cursorIn(rows).row, rows.columns.indexOf(first)) ?? '1234.5678';
  let places = $state<number | null>(place.shown(first).places ?? USUAL_PLACES);
  let field: HTMLInputElement;
  const valid = $derived(places === null || (Number.isInteger(places) && places >= 0 && places <= MOST_PLACES));

  $effect(() => field.select());

  function apply(): void {
    const [names, chosen] = [new Set(columns.map(({ name }) => name)), places];
    const kept = sheet.display.decimals?.filter(({ column }) => !names.has(column)) ?? [];
    const set = chosen === null ? [] : [...names].map((column) => ({ column, places: chosen }));
    sheet.setDisplay({ ...sheet.display, decimals: [...kept, ...set] });
  }
</script>

<Dialog title="Decimal Places" confirm="Apply" onconfirm={apply} ready={valid}>
  <label class="line">
    <span class="clipped spring">
      Places in <b>{columns.length > 1 ? counted(columns.length, 'column') : first.name}</b>
    </span>
    <input
      bind:this={field}
      bind:value={places}
      data-first
      type="number"
      min="0"
      max={MOST_PLACES}
      placeholder="Auto"
    />
  </label>
  <p class="clipped" role="status">
    {#if valid}
      {sample} shows as <b>{cellText(sample, { ...first, places: places ?? undefined })}</b>
    {:else}
      Give a whole number from 0 to {MOST_PLACES}.
    {/if}
  </p>
  <p class="soft">Only the display changes. Formulas, copies and exports use the exact values.</p>
  {#snippet extra()}
    <button type="button" onclick={() => ((places = null), field.form?.requestSubmit())}>Automatic</button>
  {/snippet}
</Dialog>

<style>
  input {
    flex: none;
    width: 80px;
  }

  b {
    font-weight: 600;
  }
</style>
