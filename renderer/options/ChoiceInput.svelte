<script lang="ts">
  import type { Choices } from './field.ts';
  import { readMarks, spellMarks } from './spelling.ts';

  interface Props {
    id: string;
    label: string;
    choices: Choices;
    other?: boolean;
    value: unknown;
    /** What is in effect while no choice is made. */
    detected: unknown;
    /** The label of the option that makes no choice. */
    unset?: string;
    onchange: (value: string | null | undefined) => void;
  }

  const { id, label, choices, other, value, detected, unset = 'Auto', onchange }: Props = $props();
  let typing = $state(false);
  const index = $derived(choices.findIndex(([choice]) => choice === value));
  const selected = $derived(typing ? 'other' : value === undefined ? 'unset' : index < 0 ? 'other' : String(index));
  const found = $derived(
    choices.find(([choice]) => choice === detected)?.[1] ?? (typeof detected === 'string' ? spellMarks(detected) : ''),
  );

  function choose(chosen: string): void {
    typing = chosen === 'other';
    onchange(choices[Number(chosen)]?.[0]);
  }
</script>

<span>
  <select {id} value={selected} onchange={({ currentTarget }) => choose(currentTarget.value)}>
    <option value="unset">{found && value === undefined ? `${unset}: ${found}` : unset}</option>
    {#each choices as [, name], at (at)}<option value={String(at)}>{name}</option>{/each}
    {#if other}<option value="other">Other…</option>{/if}
  </select>
  {#if selected === 'other'}
    <input
      aria-label="Other {label.toLowerCase()}"
      value={typeof value === 'string' ? spellMarks(value) : ''}
      oninput={({ currentTarget }) => {
        typing = true;
        onchange(readMarks(currentTarget.value) || undefined);
      }}
    />
  {/if}
</span>

<style>
  span {
    display: grid;
    grid-auto-columns: minmax(0, 1fr);
    grid-auto-flow: column;
    gap: 4px;
  }
</style>
