<script lang="ts">
  import type { Column } from '../../engine/model/column.ts';
  import { numeral } from '../../engine/model/problems/wording.ts';
  import CheckList from './CheckList.svelte';
  import Section from './Section.svelte';
  import TypeMark from '../cells/TypeMark.svelte';

  /** A wider table is narrowed by the search. */
  const MOST_LISTED = 300;
  const FEW = 12;

  interface Props {
    label: string;
    columns: Column[];
    chosen: string[];
    onchange: (chosen: string[]) => void;
    /** How many lines show at once. */
    lines: number;
  }

  const { label, columns, chosen, onchange, lines }: Props = $props();
  let search = $state('');
  const ticked = $derived(new Set(chosen));
  const listed = $derived(columns.filter(({ name }) => name.toLowerCase().includes(search.toLowerCase())));

  function tick(some: Column[], on: boolean): void {
    const changed = new Set(some);
    onchange(columns.filter((column) => (changed.has(column) ? on : ticked.has(column.name))).map(({ name }) => name));
  }
</script>

<Section {label}>
  {#snippet tools()}
    <button type="button" class="small quiet" onclick={() => tick(listed, true)}>All</button>
    <button type="button" class="small quiet" onclick={() => tick(listed, false)}>None</button>
  {/snippet}
  {#if columns.length > FEW}<input aria-label="Find a column" placeholder="Find a column" bind:value={search} />{/if}
  <CheckList
    {label}
    items={listed.slice(0, MOST_LISTED)}
    nameOf={({ name }) => name}
    isTicked={({ name }) => ticked.has(name)}
    ontick={(column, on) => tick([column], on)}
    ononly={({ name }) => onchange([name])}
    height="{Math.min(lines, columns.length) * 24 + 2}px"
  >
    {#snippet caption({ kind, name })}<TypeMark {kind} /><span class="clipped" title={name}>{name}</span>{/snippet}
  </CheckList>
  {#if listed.length > MOST_LISTED}<p class="soft">
      Search to see the other {numeral(listed.length - MOST_LISTED)}.
    </p>{/if}
</Section>
