<!-- For a step that has no fields but its columns, and for one whose column has gone. -->
<script lang="ts">
  import { titleOf } from '../../engine/steps/kinds/index.ts';
  import ColumnChecklist from '../forms/ColumnChecklist.svelte';
  import ColumnSelect from '../forms/ColumnSelect.svelte';
  import { StepSlot, type SlotProps } from '../forms/slot.svelte.ts';
  import StepDialog from '../forms/StepDialog.svelte';

  const props: Required<SlotProps> = $props();
  const stepSlot = new StepSlot(() => props);
  const { step: old } = stepSlot.props.edited;
  const named = 'column' in old ? [old.column] : 'columns' in old ? (old.columns ?? []) : [];
  const gone = named.filter((name) => !stepSlot.names.includes(name));

  let chosen = $state.raw(named.filter((name) => !gone.includes(name)));
  const [first] = $derived(chosen);
  const step = $derived(
    first === undefined ? undefined : 'column' in old ? { ...old, column: first } : { ...old, columns: chosen },
  );
</script>

<StepDialog {stepSlot} title={titleOf(old)} {step} hint="Choose a column." marked={chosen}>
  {#each gone as name (name)}<p role="alert">There is no column called “{name}” here any more.</p>{/each}
  {#if 'column' in old}
    <label class="field">
      Column
      <ColumnSelect data-first columns={stepSlot.columns} name={first ?? ''} onpick={({ name }) => (chosen = [name])} />
    </label>
  {:else}
    <ColumnChecklist
      label="Columns"
      columns={stepSlot.columns}
      {chosen}
      lines={12}
      onchange={(names) => (chosen = names)}
    />
  {/if}
</StepDialog>
