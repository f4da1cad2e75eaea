<script lang="ts">
  import { untrack } from 'svelte';
  import ChoiceInput from './ChoiceInput.svelte';
  import type { Input } from './field.ts';
  import PairsInput from './PairsInput.svelte';
  import { readNames, spellNames } from './spelling.ts';

  interface Props {
    field: Input & { key: string; label: string };
    columns: string[];
    value: unknown;
    detected: unknown;
    onchange: (value: unknown) => void;
  }

  const { field, columns, value, detected, onchange }: Props = $props();
  const id = $props.id();
  const { label } = $derived(field);
  // Computed only once, so that a comma just typed is not tidied away.
  const names = untrack(() => (field.input === 'names' && Array.isArray(value) ? spellNames(value) : ''));

  function typeNames(typed: string): void {
    const list = readNames(typed);
    onchange(list.length > 0 ? list : undefined);
  }
</script>

{#if field.input === 'flag'}
  <label class="flag" title={field.key}>
    <input
      type="checkbox"
      checked={Boolean(value ?? detected ?? field.usually)}
      onchange={({ currentTarget }) => onchange(currentTarget.checked)}
    />
    {label}
  </label>
{:else if field.input === 'pairs'}
  <PairsInput {field} {columns} pairs={Array.isArray(value) ? value : []} {onchange} />
{:else}
  <div class="field">
    <label for={id} title={field.key}>{label}</label>
    {#if field.input === 'choice'}
      <ChoiceInput {id} {label} choices={field.choices} other={field.other} {value} {detected} {onchange} />
    {:else if field.input === 'column'}
      {const choices = $derived(columns.map((name): [string, string] => [name, name]))}
      <ChoiceInput {id} {label} {choices} {value} {detected} unset="None" {onchange} />
    {:else if field.input === 'count'}
      <input
        {id}
        type="number"
        min={field.least ?? 0}
        max={Number.MAX_SAFE_INTEGER}
        placeholder={String(detected ?? field.hint ?? 0)}
        value={value ?? ''}
        oninput={({ currentTarget: { value, validity } }) =>
          onchange(value && validity.valid ? Number(value) : undefined)}
      />
    {:else if field.input === 'names'}
      <input
        {id}
        placeholder={field.hint}
        value={names}
        oninput={({ currentTarget }) => typeNames(currentTarget.value)}
      />
    {:else}
      <input
        {id}
        placeholder={String(detected || (field.hint ?? ''))}
        value={value ?? ''}
        oninput={({ currentTarget }) => onchange(currentTarget.value || undefined)}
      />
    {/if}
  </div>
{/if}

<style>
  .field {
    display: grid;
    grid-template-columns: 148px minmax(0, 1fr);
    align-items: center;
    gap: 8px;
  }
</style>
