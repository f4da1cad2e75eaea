<script lang="ts">
  import FormDialog from '../forms/FormDialog.svelte';
  import { Spot, type Opening } from '../forms/spot.svelte.ts';
  import PreviewNotices from '../options/PreviewNotices.svelte';
  import { workspace } from '../tabs/workspace.svelte.ts';
  import { appendStep, matchColumns, withoutLoss, type AppendForm } from '../../engine/steps/kinds/append.ts';
  import Self from './AppendDialog.svelte';
  import Differences from './Differences.svelte';
  import { Losses } from './losses.svelte.ts';
  import { OtherTable } from './other-table.svelte.ts';
  import TableInput from './TableInput.svelte';

  const props: Opening<AppendForm> = $props();
  const spot = new Spot<AppendForm>(() => props, Self);
  const { sheet, again } = spot.opening;
  const form = $state(again?.form ?? { loose: true, marked: false });
  const other = new OtherTable(sheet, spot.before, again?.form.other);
  const ownLabel = sheet.name ?? workspace.tab?.name ?? '';

  const matched = $derived(other.columns && matchColumns(spot.columns, other.columns, form.loose));
  const conversions = (side: 'own' | 'other') => () =>
    matched?.flatMap(({ [side]: column, type }) => (column ? { column, type } : [])) ?? [];
  const ownLosses = new Losses(() => spot.before, conversions('own'));
  const otherLosses = new Losses(() => other.choice?.recipe, conversions('other'));
  const matches = $derived(matched && withoutLoss(matched, ownLosses.names, otherLosses.names));
  const checking = $derived(ownLosses.waiting || otherLosses.waiting);
</script>

<FormDialog
  {spot}
  title="Append"
  form={{ ...form, other: other.chosen }}
  step={matches && appendStep(matches, other.chosen, form.marked ? ownLabel : undefined)}
  table={other.table}
  ready={!checking}
  hint={other.hint}
>
  <TableInput label="Add the rows of" {other} />
  <label class="flag"><input type="checkbox" bind:checked={form.loose} />Ignore case and punctuation in names</label>
  <label class="flag">
    <input type="checkbox" bind:checked={form.marked} />Add a column that names each row’s table
  </label>
  {#if matches}<Differences {matches} label={other.label} />{/if}
  {#if checking}<p class="soft">Checking that every value fits its new type…</p>{/if}

  {#snippet figures()}<PreviewNotices problem={other.problem} />{/snippet}
</FormDialog>
