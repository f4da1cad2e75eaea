<script lang="ts">
  import FormDialog from '../forms/FormDialog.svelte';
  import Section from '../forms/Section.svelte';
  import { Spot, type Opening } from '../forms/spot.svelte.ts';
  import Banner from '../notices/Banner.svelte';
  import PreviewNotices from '../options/PreviewNotices.svelte';
  import { Peeking } from '../steps/peeking.svelte.ts';
  import { workspace } from '../tabs/workspace.svelte.ts';
  import ColumnChecklist from './ColumnChecklist.svelte';
  import { columnIn } from '../../engine/steps/parts/columns.ts';
  import { countsCode, countsFrom, repeatWarning } from './join-counts.ts';
  import { suggestKeys } from '../../engine/steps/parts/join-keys.ts';
  import { addsColumns, compareKeys, JOIN_KINDS, joinStep, type JoinForm } from '../../engine/steps/kinds/join.ts';
  import JoinCountsTable from './JoinCountsTable.svelte';
  import Self from './JoinDialog.svelte';
  import JoinKeysInput from './JoinKeysInput.svelte';
  import { OtherTable } from './other-table.svelte.ts';
  import TableInput from './TableInput.svelte';

  const props: Opening<JoinForm> = $props();
  const spot = new Spot<JoinForm>(() => props, Self);
  const { sheet, again } = spot.opening;
  const form: JoinForm = $state(again?.form ?? { kind: 'left', loose: false, firstOnly: false, dropped: [] });
  const other = new OtherTable(sheet, spot.before, again?.form.other);
  const ownLabel = sheet.name ?? workspace.tab?.name ?? '';

  const others = $derived(other.columns ?? []);
  const suggested = $derived(
    suggestKeys({ label: ownLabel, columns: spot.columns }, { label: other.label, columns: others }),
  );
  // Keys that were chosen for one table stay for the next, if it has them.
  const keys = $derived(
    form.keys?.every((key) => others.some(({ name }) => name === key.other)) ? form.keys : suggested.slice(0, 1),
  );
  const compared = $derived(compareKeys(keys, spot.columns, others, form.loose));
  const step = $derived(other.columns && joinStep(form, keys, spot.columns, { ...other.chosen, columns: others }));
  const keyed = $derived(form.kind !== 'cross');
  const offered = $derived(others.filter(({ name }) => !keyed || !keys.some((key) => key.other === name)));

  const counting = new Peeking(
    () =>
      step && keyed
        ? spot.recipeWith({ kind: 'polars', code: countsCode(other.chosen.name, compared) }, other.table)
        : undefined,
    { rows: 1 },
  );
  const counts = $derived(counting.stale || !counting.answer ? undefined : countsFrom(counting.answer.rows[0] ?? []));
  const warning = $derived(counts && repeatWarning(counts, form.kind, other.label));
  const mends = $derived(form.kind !== 'right');
</script>

<FormDialog
  {spot}
  title="Join"
  form={{ ...form, keys, other: other.chosen }}
  {step}
  thins={!addsColumns(form.kind)}
  table={other.table}
  hint={other.columns ? 'Choose the columns whose values must be equal.' : other.hint}
>
  <TableInput label="Join with" {other} />
  {#if other.columns && keyed}
    <JoinKeysInput
      own={spot.columns}
      {others}
      {keys}
      {compared}
      {suggested}
      onchange={(changed) => (form.keys = changed)}
    />
    {#if keys.some((key) => columnIn(spot.columns, key.own).kind === 'text' && columnIn(others, key.other).kind === 'text')}
      <label class="flag"><input type="checkbox" bind:checked={form.loose} />Ignore case and surrounding spaces</label>
    {/if}
  {/if}
  <Section label="Keep">
    <div>
      {#each Object.entries(JOIN_KINDS) as [kind, label] (kind)}
        <label class="flag" title="how=&quot;{kind}&quot;">
          <input type="radio" name="kind" value={kind} bind:group={form.kind} />{label}
        </label>
      {/each}
    </div>
  </Section>
  {#if addsColumns(form.kind) && offered.length > 0}
    <ColumnChecklist
      label="Columns to add"
      columns={offered}
      chosen={offered.flatMap(({ name }) => (form.dropped.includes(name) ? [] : name))}
      lines={5}
      onchange={(names) => (form.dropped = offered.flatMap(({ name }) => (names.includes(name) ? [] : name)))}
    />
    {#if keyed}
      <label class="flag">
        <input type="checkbox" bind:checked={form.firstOnly} />Use only the first match of each key
      </label>
    {/if}
  {/if}

  {#snippet figures()}
    <PreviewNotices problem={other.problem ?? counting.problem} />
    {#if step && keyed}
      <JoinCountsTable
        {counts}
        label={other.choice?.label ?? ''}
        onstop={counting.busy ? () => counting.stop() : undefined}
      />
    {/if}
    {#if warning && !(mends && form.firstOnly)}
      <Banner
        tone="warning"
        text={warning}
        actions={mends ? [{ label: 'Use First Match', run: () => (form.firstOnly = true) }] : []}
      />
    {/if}
  {/snippet}
</FormDialog>
