<script lang="ts">
  import Plus from '@lucide/svelte/icons/plus';
  import X from '@lucide/svelte/icons/x';
  import type { AnswerField } from '../../engine/model/steps/llm.ts';
  import IconButton from '../controls/IconButton.svelte';
  import { FIELD_TYPES } from '../../engine/steps/kinds/llm.ts';

  let { fields = $bindable() }: { fields: AnswerField[] } = $props();
</script>

<div class="answer-fields" role="group" aria-label="Fields of the answer">
  {#each fields as field, at (field)}
    <input aria-label="Name of field {at + 1}" placeholder="Name" bind:value={field.name} />
    <select aria-label="Type of field {at + 1}" bind:value={field.type}>
      {#each Object.entries(FIELD_TYPES) as [type, { label }] (type)}<option value={type}>{label}</option>{/each}
    </select>
    <IconButton
      label="Remove field {at + 1}"
      icon={X}
      disabled={fields.length === 1}
      onclick={() => fields.splice(at, 1)}
    />
    {#if field.type === 'choice'}
      <input
        class="choices"
        aria-label="Choices of field {at + 1}"
        placeholder="good, bad, mixed"
        bind:value={field.choices}
      />
    {/if}
  {/each}
  <button type="button" class="quiet small" onclick={() => fields.push({ name: '', type: 'text' })}>
    <Plus size={14} /> Add Field
  </button>
</div>

<style>
  .answer-fields {
    display: grid;
    grid-template-columns: minmax(0, 1fr) auto auto;
    align-items: center;
    gap: 4px;
    margin-left: 120px;
  }

  input,
  .quiet {
    grid-column-start: 1;
  }

  .choices {
    grid-column-end: 3;
  }

  .quiet {
    grid-column-end: 4;
    justify-self: start;
    padding-left: 4px;
  }
</style>
