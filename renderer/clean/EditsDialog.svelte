<script lang="ts">
  import X from '@lucide/svelte/icons/x';
  import type { EditedCell } from '../../engine/steps/kinds/edit.ts';
  import { columnIn } from '../../engine/steps/parts/columns.ts';
  import { typedValue } from '../../engine/steps/parts/typed-value.ts';
  import IconButton from '../controls/IconButton.svelte';
  import { StepSlot, type StepProps } from '../forms/slot.svelte.ts';
  import StepDialog from '../forms/StepDialog.svelte';

  /** A value stays exactly as it is until something is `typed` over it. */
  type Entry = EditedCell & { typed?: string };

  const props: Required<StepProps<'edit'>> = $props();
  const stepSlot = new StepSlot(() => props);
  const entries: Entry[] = $state(stepSlot.props.edited.step.cells);

  function cellOf({ row, column, value, typed }: Entry): EditedCell | string {
    if (!Number.isSafeInteger(row) || row < 1) return 'Rows are counted from 1.';
    const read = typed === undefined ? { value } : typedValue(typed, columnIn(stepSlot.columns, column));
    return 'misfit' in read ? `“${column}” ${read.misfit}.` : { row, column, value: read.value };
  }

  const read = $derived(entries.map(cellOf));
  const fault = $derived(read.find((one) => typeof one === 'string'));
  const cells = $derived(read.filter((one) => typeof one !== 'string'));
</script>

<StepDialog
  {stepSlot}
  title="Edited Cells"
  step={fault ? undefined : { kind: 'edit', cells }}
  hint={fault}
  marked={cells.map(({ column }) => column)}
>
  <div class="cells">
    <span class="soft">Row</span><span class="soft">Column</span><span class="soft">Value</span><span></span>
    {#each entries as entry, at (entry)}
      <input type="number" min="1" aria-label="Row of edit {at + 1}" bind:value={entry.row} />
      <span class="clipped" title={entry.column}>{entry.column}</span>
      <input
        data-first
        aria-label="Value of edit {at + 1}"
        aria-invalid={typeof read[at] === 'string'}
        placeholder={entry.value === null && entry.typed === undefined ? 'null' : ''}
        spellcheck="false"
        bind:value={() => entry.typed ?? entry.value ?? '', (typed) => (entry.typed = typed)}
      />
      <IconButton
        label="Remove edit {at + 1}"
        icon={X}
        disabled={entries.length === 1}
        onclick={() => entries.splice(at, 1)}
      />
    {/each}
  </div>
</StepDialog>

<style>
  .cells {
    display: grid;
    grid-template-columns: 90px minmax(0, 2fr) minmax(0, 3fr) auto;
    align-items: center;
    gap: 4px 8px;
  }
</style>
