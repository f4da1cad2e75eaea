<script lang="ts">
  import X from '@lucide/svelte/icons/x';
  import { numeral } from '../../engine/model/problems/wording.ts';
  import { shownIn, type EditedRecord, type RecordCell } from '../../engine/model/steps/edits.ts';
  import { typedValue } from '../../engine/steps/parts/typed-value.ts';
  import IconButton from '../controls/IconButton.svelte';
  import { StepSlot, type StepProps } from '../forms/slot.svelte.ts';
  import StepDialog from '../forms/StepDialog.svelte';
  import { BLANK } from '../../engine/model/problems/terms.ts';

  /** A value stays exactly as it is until something is `typed` over it. */
  type Entry = { record: number; cell: RecordCell; typed?: string };

  const MOST_LISTED = 500;

  const props: Required<StepProps<'edit_records'>> = $props();
  const stepSlot = new StepSlot(() => props);
  const stored = stepSlot.props.edited.step.records;
  const entries: Entry[] = $state(stored.flatMap(({ cells }, record) => cells.map((cell) => ({ record, cell }))));

  const columnOf = ({ column }: RecordCell) => stepSlot.columns.find(({ name }) => name === column);

  function entryOf(entry: Entry): Entry | string {
    const [{ cell, typed }, column] = [entry, columnOf(entry.cell)];
    if (typed === undefined || !column) return entry;
    const read = typedValue(typed, column);
    return 'misfit' in read ? `“${column.name}” ${read.misfit}.` : { ...entry, cell: { ...cell, value: read.value } };
  }

  const read = $derived(entries.map(entryOf));
  const fault = $derived(read.find((one) => typeof one === 'string'));
  const records = $derived.by(() => {
    const cells = stored.map((): RecordCell[] => []);
    for (const one of read) if (typeof one !== 'string') cells[one.record]?.push($state.snapshot(one.cell));
    return stored.map((record, at) => ({ ...record, cells: cells[at] ?? [] })).filter(({ cells }) => cells.length > 0);
  });
</script>

<StepDialog
  {stepSlot}
  title="Edited Cells"
  step={fault ? undefined : { kind: 'edit_records', records }}
  hint={fault}
  marked={entries.map(({ cell }) => cell.column)}
  hidesCode
>
  <div class="cells">
    {#each ['Row', 'Column', 'Was', 'Value', ''] as heading (heading)}<span class="soft">{heading}</span>{/each}
    {#each entries.slice(0, MOST_LISTED) as entry, at (entry)}
      {const { label = '', values } = $derived(stored[entry.record] as EditedRecord)}
      {const { column, value } = $derived(entry.cell)}
      {const old = $derived(shownIn(entry.cell, entry.cell.old))}
      <span class="clipped" title={Object.values(values).join(', ')}>{label}</span>
      <span class="clipped" title={column}>{column}</span>
      <span class={['clipped', { soft: old === null }]} title={old}>{old ?? BLANK}</span>
      <input
        data-first
        aria-label="Value of edit {at + 1}"
        aria-invalid={typeof read[at] === 'string'}
        placeholder={value === null && entry.typed === undefined ? BLANK : ''}
        spellcheck="false"
        disabled={!columnOf(entry.cell)}
        bind:value={() => entry.typed ?? shownIn(entry.cell, value) ?? '', (typed) => (entry.typed = typed)}
      />
      <IconButton
        label="Remove edit {at + 1}"
        icon={X}
        disabled={entries.length === 1}
        onclick={() => entries.splice(at, 1)}
      />
    {/each}
  </div>
  {#if entries.length > MOST_LISTED}<p class="soft">And {numeral(entries.length - MOST_LISTED)} more.</p>{/if}
</StepDialog>

<style>
  .cells {
    display: grid;
    grid-template-columns: repeat(3, minmax(0, 2fr)) minmax(0, 3fr) auto;
    align-items: center;
    gap: 4px 8px;
  }
</style>
