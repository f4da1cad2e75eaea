<script lang="ts">
  import type { StepOf } from '../../engine/model/recipe.ts';
  import Section from '../forms/Section.svelte';
  import { StepSlot, type StepProps } from '../forms/slot.svelte.ts';
  import StepDialog from '../forms/StepDialog.svelte';
  import Banner from '../notices/Banner.svelte';
  import PreviewNotices from '../options/PreviewNotices.svelte';
  import { Peeking } from '../forms/peeking.svelte.ts';
  import ColumnChecklist from '../forms/ColumnChecklist.svelte';
  import { columnIn } from '../../engine/steps/parts/columns.ts';
  import { countsFrom, repeatWarning } from './join-counts.ts';
  import { LikelyKeys } from './likely-keys.svelte.ts';
  import { addsColumns, canRepeatRows, compareKeys } from '../../engine/steps/kinds/join.ts';
  import JoinCountsTable from './JoinCountsTable.svelte';
  import JoinKeysInput from './JoinKeysInput.svelte';
  import { OtherTable } from './other-table.svelte.ts';
  import TableInput from './TableInput.svelte';

  type Join = StepOf<'join'>;

  const JOINS: Record<Join['how'], string> = {
    left: 'All rows of this table, with their matches',
    inner: 'Only rows that match, side by side',
    right: 'All rows of the other table, with their matches',
    full: 'All rows of both tables',
    semi: 'Has a match (adds no columns)',
    anti: 'Has no match (adds no columns)',
    cross: 'Every row with every row, without keys',
  };

  const props: StepProps<'join'> = $props();
  const stepSlot = new StepSlot(() => props);
  const { sheet, edited } = stepSlot.props;
  // Without `keys`, the likeliest is taken.
  const form: Partial<Join> & Required<Pick<Join, 'how' | 'dropped'>> = $state({
    how: 'left',
    dropped: [],
    ...edited?.step,
    unique_keys: undefined,
  });
  const other = new OtherTable(sheet, stepSlot.before, edited?.step);
  const likely = new LikelyKeys(stepSlot, other);

  const others = $derived(other.columns ?? []);
  const suggested = $derived(likely.keys);
  // Keys that were chosen for one table stay for the next, if it has them.
  const keys = $derived(
    form.keys?.every((key) => others.some(({ name }) => name === key.other)) ? form.keys : suggested.slice(0, 1),
  );
  const compared = $derived(compareKeys(keys, stepSlot.columns, others, form.loose));
  const step: Join | undefined = $derived(other.columns && { kind: 'join', ...form, ...other.chosen, keys });
  const sound = $derived(step !== undefined && stepSlot.check(step, other.inputs).python !== undefined);
  const keyed = $derived(form.how !== 'cross');
  const offered = $derived(others.filter(({ name }) => !keyed || !keys.some((key) => key.other === name)));

  // The counts hold for any kind of join, and whichever columns it adds.
  const matching: Join = $derived({ kind: 'join', ...other.chosen, how: 'inner', keys, loose: form.loose });
  const counting = new Peeking(
    () =>
      sound && keyed ? stepSlot.recipeWith({ kind: 'probe', for: 'matches', step: matching }, other.table) : undefined,
    { rows: 1 },
  );
  const counts = $derived(counting.stale || !counting.answer ? undefined : countsFrom(counting.answer.rows[0] ?? []));
  const warning = $derived(counts && repeatWarning(counts, form.how, other.label));
  const mends = $derived(form.how !== 'right');

  /** The keys count as unique unless the user has been warned that they are not. */
  function apply(): void {
    const isUnique = counts ? !warning : !edited || edited.step.unique_keys === true;
    if (step) stepSlot.apply({ ...step, unique_keys: (isUnique && canRepeatRows(step)) || undefined }, other.table);
  }
</script>

<StepDialog {stepSlot} title="Join" {step} thins={!addsColumns(form.how)} {other} hint={other.hint} onapply={apply}>
  <TableInput label="Join with" {other} />
  {#if other.columns && keyed}
    <JoinKeysInput
      own={stepSlot.columns}
      {others}
      {keys}
      {compared}
      {suggested}
      onchange={(changed) => (form.keys = changed)}
    />
    {#if keys.some((key) => columnIn(stepSlot.columns, key.own).kind === 'text' && columnIn(others, key.other).kind === 'text')}
      <label class="flag"><input type="checkbox" bind:checked={form.loose} />Ignore case and surrounding spaces</label>
    {/if}
  {/if}
  <Section label="Keep">
    <div>
      {#each Object.entries(JOINS) as [kind, label] (kind)}
        <label class="flag" title="how=&quot;{kind}&quot;">
          <input type="radio" name="kind" value={kind} bind:group={form.how} />{label}
        </label>
      {/each}
    </div>
  </Section>
  {#if addsColumns(form.how) && offered.length > 0}
    <ColumnChecklist
      label="Columns to add"
      columns={offered}
      chosen={offered.flatMap(({ name }) => (form.dropped.includes(name) ? [] : name))}
      lines={5}
      onchange={(names) => (form.dropped = offered.flatMap(({ name }) => (names.includes(name) ? [] : name)))}
    />
    {#if keyed}
      <label class="flag">
        <input type="checkbox" bind:checked={form.first_only} />Use only the first match of each key
      </label>
    {/if}
  {/if}

  {#snippet figures()}
    <PreviewNotices problem={other.problem ?? counting.problem} />
    {#if sound && keyed}
      <JoinCountsTable
        {counts}
        label={other.choice?.label ?? ''}
        onstop={counting.busy ? () => counting.stop() : undefined}
      />
    {/if}
    {#if warning && !(mends && form.first_only)}
      <Banner
        tone="warning"
        text={warning}
        actions={mends ? [{ label: 'Use First Match', run: () => (form.first_only = true) }] : []}
      />
    {/if}
  {/snippet}
</StepDialog>
