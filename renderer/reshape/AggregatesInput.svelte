<script lang="ts">
  import type { Column } from '../../engine/model/column.ts';
  import type { Aggregate } from '../../engine/model/steps/reshape.ts';
  import {
    addsUp,
    columnFor,
    FIGURES,
    nextAggregate,
    usualName,
    type Figure,
  } from '../../engine/steps/parts/aggregates.ts';
  import ColumnSelect from '../forms/ColumnSelect.svelte';
  import ListInput from '../forms/ListInput.svelte';

  let {
    label,
    columns,
    isPivot = false,
    aggregates = $bindable(),
  }: { label: string; columns: Column[]; isPivot?: boolean; aggregates: Aggregate[] } = $props();

  const shares = $derived(isPivot ? (['total', 'row', 'column'] as const) : (['total'] as const));

  const fitted = (aggregate: Aggregate): Aggregate =>
    addsUp(aggregate, columns) ? aggregate : { ...aggregate, share: undefined };

  const withFigure = (aggregate: Aggregate, figure: Figure): Aggregate =>
    fitted({
      ...aggregate,
      figure,
      column: figure === 'count' ? undefined : columnFor(figure, columns, aggregate.column),
    });
</script>

<ListInput {label} noun="figure" bind:items={aggregates} next={nextAggregate(columns, aggregates)}>
  {#snippet fields(aggregate, name, set)}
    <div class="figure">
      <select
        aria-label={name}
        class={{ alone: aggregate.figure === 'count' }}
        value={aggregate.figure}
        onchange={({ currentTarget }) => set(withFigure(aggregate, currentTarget.value as Figure))}
      >
        {#each Object.entries(FIGURES) as [figure, { label, suits }] (figure)}
          <option value={figure} disabled={!columns.some(suits)}>{label}</option>
        {/each}
      </select>
      {#if aggregate.figure !== 'count'}
        <ColumnSelect
          aria-label="Column of {name}"
          columns={columns.filter(FIGURES[aggregate.figure].suits)}
          name={aggregate.column ?? ''}
          onpick={(column) => set(fitted({ ...aggregate, column: column.name }))}
        />
      {/if}
      <select
        aria-label="Show {name} as"
        disabled={!addsUp(aggregate, columns)}
        bind:value={() => aggregate.share ?? null, (share) => set({ ...aggregate, share: share ?? undefined })}
      >
        <option value={null}>As it is</option>
        {#each shares as share (share)}<option value={share}>As % of {share}</option>{/each}
      </select>
      <input
        aria-label="Name of {name}"
        title="The name of its column"
        placeholder={usualName(aggregate)}
        value={aggregate.name ?? ''}
        oninput={({ currentTarget }) => set({ ...aggregate, name: currentTarget.value || undefined })}
      />
    </div>
  {/snippet}
</ListInput>

<style>
  .alone {
    grid-column: span 2;
  }

  .figure {
    display: grid;
    grid-template-columns: repeat(2, minmax(0, 1fr));
    gap: 4px;
    margin-bottom: 4px;
  }
</style>
