<script lang="ts">
  import type { StepOf } from '../../engine/model/recipe.ts';
  import type { KeyPair } from '../../engine/model/steps/reshape.ts';
  import { looksLikeId } from '../../engine/steps/parts/columns.ts';
  import Section from '../forms/Section.svelte';
  import { StepSlot, type StepProps } from '../forms/slot.svelte.ts';
  import StepDialog from '../forms/StepDialog.svelte';
  import PreviewNotices from '../options/PreviewNotices.svelte';
  import ExcludedColumns from './ExcludedColumns.svelte';
  import JoinKeysInput from './JoinKeysInput.svelte';
  import { LikelyKeys } from './likely-keys.svelte.ts';
  import { OtherTable } from './other-table.svelte.ts';
  import TableInput from './TableInput.svelte';
  import { hasTextKey } from './text-keys.ts';

  type Compare = StepOf<'compare'>;

  const LAYOUTS: Record<Compare['layout'], string> = {
    marked: 'Rows, with changed cells as old → new',
    side_by_side: 'Rows, with old and new columns to compute with',
    cells: 'A list of the changed cells',
  };

  const props: StepProps<'compare'> = $props();
  const stepSlot = new StepSlot(() => props);
  const { sheet, edited } = stepSlot.props;
  // Without `keys`, the likeliest is taken.
  const form: Partial<Compare> & Pick<Compare, 'layout'> = $state({ layout: 'marked', ...edited?.step });
  const other = new OtherTable(sheet, stepSlot.before, edited?.step);
  const likely = new LikelyKeys(stepSlot, other);

  const others = $derived(other.columns ?? []);
  const isInOther = (name: string): boolean => others.some((column) => column.name === name);
  const tellsRowsApart = ({ own, other }: KeyPair): boolean =>
    likely.overlaps?.some((one) => one.own === own && one.other === other && Math.min(...one.variety) === 1) ?? false;
  const distinct = $derived(likely.keys.filter(tellsRowsApart));
  // In two versions of one table, an id is the key even where a name tells the rows apart as well.
  const best = $derived(distinct.find(({ own, other }) => own === other && looksLikeId(own)) ?? distinct[0]);
  const suggested = $derived(best ? [best] : likely.keys.slice(0, 1));
  const isChosen = $derived(form.keys?.every((key) => isInOther(key.other)) ?? false);
  const keys = $derived((isChosen && form.keys) || suggested);
  // A comparison reads both tables whole, so it waits until the suggested key is final.
  const step: Compare | undefined = $derived(
    other.columns && (isChosen || !likely.busy) ? { kind: 'compare', ...form, ...other.chosen, keys } : undefined,
  );
  const offered = $derived(
    stepSlot.columns.filter(({ name }) => isInOther(name) && !keys.some((key) => [key.own, key.other].includes(name))),
  );
</script>

<StepDialog {stepSlot} title="Compare" {step} {other} hint={other.columns ? 'Looking for a key…' : other.hint}>
  <TableInput label="Compare with" {other} />
  <div role="radiogroup" aria-label="Which is newer">
    {#each [false, true] as isOld (isOld)}
      <label class="flag">
        <input
          type="radio"
          name="age"
          checked={(form.other_is_old ?? false) === isOld}
          onchange={() => (form.other_is_old = isOld || undefined)}
        />{isOld ? 'That table is the old one' : 'That table is the new one'}
      </label>
    {/each}
  </div>
  {#if other.columns}
    <JoinKeysInput
      own={stepSlot.columns}
      {others}
      {keys}
      suggested={likely.keys}
      none="With no key, whole rows are compared, so a changed row counts as one removed and one added."
      onchange={(changed) => (form.keys = changed)}
    />
    {#if hasTextKey(keys, stepSlot.columns, others)}
      <label class="flag"><input type="checkbox" bind:checked={form.loose} />Ignore case and surrounding spaces</label>
    {/if}
    {#if keys.length > 0}
      <label class="flag">
        <input type="checkbox" bind:checked={form.in_order} />Pair rows that share a key in their order
      </label>
    {/if}
  {/if}
  {#if offered.length > 0}
    <ExcludedColumns
      label="Columns to compare"
      columns={offered}
      excluded={form.ignored}
      onchange={(names) => (form.ignored = names)}
    />
  {/if}
  <Section label="Show">
    <div>
      {#each Object.entries(LAYOUTS) as [layout, label] (layout)}
        <label class="flag"><input type="radio" name="layout" value={layout} bind:group={form.layout} />{label}</label>
      {/each}
    </div>
  </Section>

  {#snippet figures()}<PreviewNotices problem={other.problem} />{/snippet}
</StepDialog>
