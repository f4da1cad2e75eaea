<script lang="ts">
  import type { StepOf } from '../../engine/model/recipe.ts';
  import Section from '../forms/Section.svelte';
  import { StepSlot, type StepProps } from '../forms/slot.svelte.ts';
  import StepDialog from '../forms/StepDialog.svelte';
  import Banner from '../notices/Banner.svelte';
  import PreviewNotices from '../options/PreviewNotices.svelte';
  import { Peeking } from '../forms/peeking.svelte.ts';
  import ExcludedColumns from './ExcludedColumns.svelte';
  import { countsFrom, hasUnmatchedKeys, looseHint, repeatWarning, sharedWarning } from './join-counts.ts';
  import { joinability } from '../../engine/steps/parts/likely-keys.ts';
  import { LikelyKeys } from './likely-keys.svelte.ts';
  import { addsColumns, canRepeatRows } from '../../engine/steps/kinds/join.ts';
  import { compareKeys, withRounding } from '../../engine/steps/parts/join-keys.ts';
  import type { KeyPair } from '../../engine/model/steps/reshape.ts';
  import NearInput from './NearInput.svelte';
  import { likelyNearness } from './nearness.ts';
  import JoinCountsTable from './JoinCountsTable.svelte';
  import JoinKeysInput from './JoinKeysInput.svelte';
  import { OtherTable } from './other-table.svelte.ts';
  import TableInput from './TableInput.svelte';
  import { hasTextKey } from './text-keys.ts';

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
  let tellsSides = $state(edited?.step.own_label !== undefined);
  const other = new OtherTable(sheet, stepSlot.before, edited?.step, joinability);
  const likely = new LikelyKeys(stepSlot, other);

  const others = $derived(other.columns ?? []);
  const suggested = $derived(likely.keys);
  // Keys that were chosen for one table stay for the next, if it has them.
  const isThere = (key: KeyPair) => others.some(({ name }) => name === key.other);
  const keyed = $derived(form.how !== 'cross');
  const likelyNear = $derived(likelyNearness(stepSlot.columns, others, suggested));
  const near = $derived(keyed && form.near ? (isThere(form.near) ? form.near : likelyNear) : undefined);
  const isNotNear = (key: KeyPair) => key.own !== near?.own || key.other !== near.other;
  const pairs = $derived(
    form.keys?.every(isThere) ? form.keys.filter(isNotNear) : suggested.filter(isNotNear).slice(0, 1),
  );
  const keys = $derived(withRounding(pairs, stepSlot.columns, others));
  const compared = $derived(compareKeys(keys, stepSlot.columns, others, form.loose));
  const step: Join | undefined = $derived(
    other.columns && {
      kind: 'join',
      ...form,
      ...other.chosen,
      keys,
      near,
      own_label: form.how === 'full' && tellsSides ? (form.own_label ?? likely.label) : undefined,
    },
  );
  const isValid = $derived(step !== undefined && stepSlot.check(step, other.inputs).python !== undefined);
  const offered = $derived(others.filter(({ name }) => !keyed || near || !keys.some((key) => key.other === name)));
  const hasTextKeys = $derived(hasTextKey(keys, stepSlot.columns, others));

  // The counts hold for any kind of join, and whichever columns it adds.
  const matches = (loose: boolean | undefined) =>
    stepSlot.recipeWith(
      { kind: 'probe', for: 'matches', step: { kind: 'join', ...other.chosen, how: 'inner', keys, near, loose } },
      other.table,
    );
  const countsIn = ({ stale, answer }: Peeking) => (stale || !answer ? undefined : countsFrom(answer.rows[0] ?? []));
  const counting = new Peeking(() => (isValid && keyed ? matches(form.loose) : undefined), { rows: 1 });
  const counts = $derived(countsIn(counting));
  const loosely = new Peeking(
    () => (counts && hasTextKeys && !form.loose && hasUnmatchedKeys(counts) ? matches(true) : undefined),
    { rows: 1 },
  );
  const looseCounts = $derived(countsIn(loosely));
  const gain = $derived(counts && looseCounts && looseHint(counts, looseCounts, other.label));
  const warning = $derived(
    counts && (near ? sharedWarning(counts, other.label) : repeatWarning(counts, form.how, other.label)),
  );
  const canUseFirstMatch = $derived(form.how !== 'right');

  /** The keys count as unique unless the user has been warned that they are not. */
  function apply(): void {
    const isUnique = counts ? !warning : !edited || edited.step.unique_keys === true;
    if (step) stepSlot.apply({ ...step, unique_keys: (isUnique && canRepeatRows(step)) || undefined }, other.table);
  }
</script>

<StepDialog {stepSlot} title="Join" {step} dropsRows={!addsColumns(form.how)} {other} hint={other.hint} onapply={apply}>
  <TableInput label="Join with" {other} />
  {#if other.columns && keyed}
    <JoinKeysInput
      own={stepSlot.columns}
      {others}
      {keys}
      {compared}
      suggested={suggested.filter(isNotNear)}
      onchange={(changed) => (form.keys = changed)}
    />
    {#if hasTextKeys}
      <label class="flag"><input type="checkbox" bind:checked={form.loose} />Ignore case and surrounding spaces</label>
    {/if}
    {#if likelyNear}
      <label class="flag">
        <input
          type="checkbox"
          checked={near !== undefined}
          onchange={() => (form.near = near ? undefined : likelyNear)}
        />Match the nearest date or amount
      </label>
    {/if}
    {#if near}
      <NearInput own={stepSlot.columns} {others} {near} onchange={(changed) => (form.near = changed)} />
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
  {#if form.how === 'full'}
    <label class="flag"><input type="checkbox" bind:checked={tellsSides} />Add a “found in” column</label>
  {/if}
  {#if addsColumns(form.how) && offered.length > 0}
    <ExcludedColumns
      label="Columns to add"
      columns={offered}
      excluded={form.dropped}
      onchange={(names) => (form.dropped = names)}
    />
    {#if keyed && !near}
      <label class="flag">
        <input type="checkbox" bind:checked={form.first_only} />Use only the first match of each key
      </label>
    {/if}
  {/if}

  {#snippet figures()}
    <PreviewNotices problem={other.problem ?? counting.problem} />
    {#if isValid && keyed}
      <JoinCountsTable
        {counts}
        label={other.choice?.label ?? ''}
        onstop={counting.busy ? () => counting.stop() : undefined}
      />
    {/if}
    {#if gain}
      <Banner tone="info" text={gain} actions={[{ label: 'Ignore Case and Spaces', run: () => (form.loose = true) }]} />
    {/if}
    {#if warning && near}
      <Banner
        tone="warning"
        text={warning}
        actions={[{ label: 'Match Each Row Once', run: () => (form.near = { ...near, once: true }) }]}
      />
    {:else if warning && !(canUseFirstMatch && form.first_only)}
      <Banner
        tone="warning"
        text={warning}
        actions={canUseFirstMatch ? [{ label: 'Use First Match', run: () => (form.first_only = true) }] : []}
      />
    {/if}
  {/snippet}
</StepDialog>
