<script lang="ts">
  import { WAIT_REASONS } from '../../engine/model/kept-tabs.ts';
  import Section from '../forms/Section.svelte';
  import Banner from '../notices/Banner.svelte';
  import type { OtherTable } from './other-table.svelte.ts';

  const { label, other }: { label: string; other: OtherTable } = $props();
</script>

<Section {label}>
  <div class="line">
    <select
      class="grow"
      aria-label="Other table"
      data-first
      value={other.choice ? other.choices.indexOf(other.choice) : -1}
      onchange={({ currentTarget }) => other.choose(other.choices[Number(currentTarget.value)])}
    >
      {#if !other.choice}<option value={-1}>Choose a table</option>{/if}
      {#each other.choices as { label, detail }, at (at)}
        <option value={at}>{detail ? `${label} (${detail})` : label}</option>
      {/each}
    </select>
    <button type="button" onclick={() => other.chooseFile()}>Choose File…</button>
  </div>
  {#if other.waits}
    <Banner tone="info" text={WAIT_REASONS[other.waits]} actions={[{ label: 'Read It', run: () => other.allow() }]} />
  {/if}
</Section>
