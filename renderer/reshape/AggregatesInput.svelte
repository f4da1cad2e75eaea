<script lang="ts">
  import type { Column } from '../../engine/model/column.ts';
  import type { Aggregate } from '../../engine/model/steps/reshape.ts';
  import { columnFor, FIGURES, nextAggregate, usualName, type Figure } from '../../engine/steps/parts/aggregates.ts';
  import ColumnSelect from '../forms/ColumnSelect.svelte';
  import ListInput from '../forms/ListInput.svelte';

  let {
    label,
    columns,
    aggregates = $bindable(),
  }: { label: string; columns: Column[]; aggregates: Aggregate[] } = $props();

  const withFigure = (aggregate: Aggregate, figure: Figure): Aggregate => ({
    ...aggregate,
    figure,
    column: figure === 'count' ? undefined : columnFor(figure, columns, aggregate.column),
  });
</script>

<ListInput {label} noun="figure" bind:items={aggregates} next={nextAggregate(columns, aggregates)}>
  {#snippet fields(aggregate, name, set)}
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
        onpick={(column) => set({ ...aggregate, column: column.name })}
      />
    {/if}
    <input
      aria-label="Name of {name}"
      title="The name of its column"
      placeholder={usualName(aggregate)}
      value={aggregate.name ?? ''}
      oninput={({ currentTarget }) => set({ ...aggregate, name: currentTarget.value || undefined })}
    />
  {/snippet}
</ListInput>

<style>
  .alone {
    grid-column: span 2;
  }
</style>
