<script lang="ts">
  import { explain } from '../../engine/model/problem.ts';
  import { counted, numeral } from '../../engine/model/problems/wording.ts';
  import type { Step } from '../../engine/model/recipe.ts';
  import { MOST_VALUES } from '../../engine/steps/kinds/probe.ts';
  import Progress from '../controls/Progress.svelte';
  import { StepSlot, type StepProps } from '../forms/slot.svelte.ts';
  import StepDialog from '../forms/StepDialog.svelte';
  import { clipped } from '../../engine/steps/parts/words.ts';
  import { Peeking } from '../forms/peeking.svelte.ts';
  import type { ColumnTarget } from './target.ts';
  import * as values from './value-list.ts';
  import ValueChecks from './ValueChecks.svelte';

  const props: StepProps<'filter_values'> & ColumnTarget = $props();
  const stepSlot = new StepSlot(() => props);
  const { sheet, column, edited } = stepSlot.props;
  const { before: recipe } = stepSlot;
  const earlier = edited ? undefined : values.earlierFilter(recipe.steps, column.name);
  const old = edited ?? earlier;
  const stepsWith = (steps: Step[]): Step[] =>
    earlier ? recipe.steps.toSpliced(earlier.index, 1, ...steps) : [...recipe.steps, ...steps];

  let search = $state('');
  let order = $state<'count' | 'value'>('count');
  let ticks = $state.raw(old ? values.ticksOf(old.step) : values.ALL);

  const probe = (search: string): Step => ({ kind: 'probe', for: 'values', column: column.name, search, order });
  const listing = (text: string) => ({ ...recipe, steps: [...stepsWith([]), probe(text)] });
  const all = new Peeking(() => listing(''), { rows: MOST_VALUES });
  const allListed = $derived(all.answer && values.listIn(all.answer));
  const inEngine = $derived(search !== '' && !(allListed && values.isWhole(allListed)));
  const found = new Peeking(() => (inEngine ? listing(search) : undefined), { rows: MOST_VALUES });
  const source = $derived(inEngine ? found : all);
  const list = $derived(
    inEngine ? (found.answer ? values.listIn(found.answer) : values.EMPTY) : listed(allListed ?? values.EMPTY),
  );
  const shown = $derived(list.entries.map(({ value }) => value));

  // With nothing unticked, a search keeps what it finds.
  const bySearch = $derived(search !== '' && ticks.rest && ticks.except.length === 0);
  const chosen = $derived(bySearch ? { rest: false, except: shown } : ticks);
  const step: Step | undefined = $derived(
    bySearch && (source.stale || !values.isWhole(list))
      ? { kind: 'filter_text', column: column.name, how: 'contains', text: search }
      : values.filterOf(column.name, chosen),
  );
  const clears = $derived(!step && chosen.rest && old !== undefined);

  function listed(whole: values.ValueList): values.ValueList {
    return search === '' ? whole : values.narrowed(whole, search);
  }

  function tickAll(on: boolean): void {
    ticks = search !== '' ? values.ticked(ticks, shown, on) : on ? values.ALL : values.NONE;
  }

  function apply(): void {
    const index = old?.index ?? sheet.steps.length;
    const { off } = sheet.steps[index] ?? {};
    sheet.setSteps(sheet.steps.toSpliced(index, 1, ...(step ? [{ ...step, ...(off && { off }) }] : [])));
  }
</script>

<StepDialog
  {stepSlot}
  {step}
  dropsRows
  title="Filter {clipped(column.name)} by Values"
  {clears}
  recipe={{ ...recipe, steps: stepsWith(step ? [step] : []) }}
  hint={chosen.rest ? 'Untick the values to leave out.' : 'Tick the values to keep.'}
  marked={[column.name]}
  onapply={apply}
>
  <input aria-label="Search the values" placeholder="Search the values" data-first bind:value={search} />
  <div class="line">
    <button type="button" onclick={() => tickAll(true)}>{search ? 'Select Shown' : 'Select All'}</button>
    <button type="button" onclick={() => tickAll(false)}>{search ? 'Clear Shown' : 'Select None'}</button>
    <span class="grow"></span>
    <select aria-label="Order" bind:value={order}>
      <option value="count">By count</option>
      <option value="value">By value</option>
    </select>
  </div>
  <ValueChecks entries={list.entries} busy={source.busy} bind:ticks />
  <p class="line soft" role="status">
    {#if source.problem}
      {explain(source.problem)}
    {:else if source.stale}
      <span class="grow">Counting values…</span><Progress label="Counting values" fraction={undefined} />
    {:else if values.isWhole(list)}
      {counted(list.distinct, 'value')}{bySearch && shown.length > 0 ? ' found. Apply keeps no others.' : ''}
    {:else}
      {numeral(shown.length)} of {counted(list.distinct, 'value')}. Search to see others.
    {/if}
  </p>
</StepDialog>
