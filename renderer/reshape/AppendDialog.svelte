<script lang="ts">
  import type { StepOf } from '../../engine/model/recipe.ts';
  import { StepSlot, type StepProps } from '../forms/slot.svelte.ts';
  import StepDialog from '../forms/StepDialog.svelte';
  import PreviewNotices from '../options/PreviewNotices.svelte';
  import { labelOf } from '../tabs/workspace.svelte.ts';
  import { matchesOf } from '../../engine/steps/kinds/append.ts';
  import Differences from './Differences.svelte';
  import { Losses } from './losses.svelte.ts';
  import { OtherTable } from './other-table.svelte.ts';
  import TableInput from './TableInput.svelte';

  const props: StepProps<'append'> = $props();
  const stepSlot = new StepSlot(() => props);
  const { sheet, edited } = stepSlot.props;
  const old = edited?.step;
  const form = $state({ loose: old ? old.loose : true, marked: old?.own_label !== undefined });
  const other = new OtherTable(sheet, stepSlot.before, old);
  const ownLabel = old?.own_label ?? labelOf(sheet);

  const matching: StepOf<'append'> | undefined = $derived(
    other.columns && { kind: 'append', ...other.chosen, loose: form.loose },
  );
  const ownLosses = new Losses(stepSlot, () => matching, 'own', other);
  const otherLosses = new Losses(stepSlot, () => matching, 'other', other);
  const lossy = $derived([...new Set([...ownLosses.names, ...otherLosses.names])]);
  const step = $derived(
    matching && {
      ...matching,
      own_label: form.marked ? ownLabel : undefined,
      as_text: lossy.length > 0 ? lossy : undefined,
    },
  );
  const matches = $derived(step && matchesOf(step, { columns: stepSlot.columns, tables: other.inputs }));
  const checking = $derived(ownLosses.waiting || otherLosses.waiting);
</script>

<StepDialog {stepSlot} title="Append" {step} {other} ready={!checking} hint={other.hint}>
  <TableInput label="Add the rows of" {other} />
  <label class="flag"><input type="checkbox" bind:checked={form.loose} />Ignore case and punctuation in names</label>
  <label class="flag">
    <input type="checkbox" bind:checked={form.marked} />Add a column that names each row’s table
  </label>
  {#if matches}<Differences {matches} label={other.label} />{/if}
  {#if checking}<p class="soft">Checking that every value fits its new type…</p>{/if}

  {#snippet figures()}<PreviewNotices problem={other.problem} />{/snippet}
</StepDialog>
