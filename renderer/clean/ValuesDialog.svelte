<script lang="ts">
  import { describe } from '../../engine/model/problem.ts';
  import { counted, numeral } from '../../engine/model/problems/wording.ts';
  import type { Step } from '../../engine/model/recipe.ts';
  import Progress from '../controls/Progress.svelte';
  import FormDialog from '../forms/FormDialog.svelte';
  import { Spot, type Opening } from '../forms/spot.svelte.ts';
  import { clipped } from '../../engine/steps/parts/words.ts';
  import { Peeking } from '../steps/peeking.svelte.ts';
  import { keepText } from '../../engine/steps/parts/conditions.ts';
  import type { Target } from './target.ts';
  import * as values from './value-list.ts';
  import ValueChecks from './ValueChecks.svelte';
  import Self from './ValuesDialog.svelte';

  type Form = { search: string; ticks: values.Ticks };

  const props: Opening<Form> & Target = $props();
  const spot = new Spot<Form, Target>(() => props, Self);
  const { sheet, column, again } = spot.opening;
  const { before: recipe } = spot;
  const earlier = again ? undefined : values.earlierTicks(recipe.steps, column);
  const stepsWith = (steps: Step[]): Step[] =>
    earlier ? recipe.steps.toSpliced(earlier.index, 1, ...steps) : [...recipe.steps, ...steps];

  let search = $state(again?.form.search ?? '');
  let order = $state<values.Order>('count');
  let ticks = $state.raw(again?.form.ticks ?? earlier?.ticks ?? values.ALL);

  const listing = (text: string) => ({ ...recipe, steps: [...stepsWith([]), values.valuesQuery(column, text, order)] });
  const all = new Peeking(() => listing(''), { rows: values.MOST_VALUES });
  const allListed = $derived(all.answer && values.listIn(all.answer));
  const inEngine = $derived(search !== '' && !(allListed && values.isWhole(allListed)));
  const found = new Peeking(() => (inEngine ? listing(search) : undefined), { rows: values.MOST_VALUES });
  const source = $derived(inEngine ? found : all);
  const list = $derived(
    inEngine ? (found.answer ? values.listIn(found.answer) : values.EMPTY) : listed(allListed ?? values.EMPTY),
  );
  const shown = $derived(list.entries.map(({ value }) => value));

  // With nothing unticked, a search keeps what it finds.
  const bySearch = $derived(search !== '' && ticks.rest && ticks.except.length === 0);
  const chosen = $derived(bySearch ? { rest: false, except: shown } : ticks);
  const step = $derived(
    bySearch && (source.stale || !values.isWhole(list))
      ? keepText(column, { how: 'contains', text: search, matchCase: false })
      : values.filterOf(column, chosen),
  );
  const clears = $derived(!step && chosen.rest && (again ?? earlier) !== undefined);

  function listed(whole: values.ValueList): values.ValueList {
    return search === '' ? whole : values.narrowed(whole, search);
  }

  function tickAll(on: boolean): void {
    ticks = search !== '' ? values.ticked(ticks, shown, on) : on ? values.ALL : values.NONE;
  }

  function apply(): void {
    if (step) {
      values.remember(step, chosen);
      spot.remember({ search, ticks }, step);
    }
    const index = (again ?? earlier)?.index ?? sheet.steps.length;
    const { off } = sheet.steps[index] ?? {};
    sheet.setSteps(sheet.steps.toSpliced(index, 1, ...(step ? [{ ...step, ...(off && { off }) }] : [])));
  }
</script>

<FormDialog
  {spot}
  form={{ search, ticks }}
  {step}
  thins
  title="Filter {clipped(column.name)} by Values"
  change={step ? { steps: [step] } : clears ? { steps: [] } : undefined}
  recipe={{ ...recipe, steps: stepsWith(step ? [step] : []) }}
  hint={chosen.rest ? 'Untick the values to leave out.' : 'Tick the values to keep.'}
  marked={[column.name]}
  onapply={apply}
>
  <input aria-label="Search the values" placeholder="Search the values" data-first bind:value={search} />
  <div class="line">
    <button type="button" onclick={() => tickAll(true)}>{search ? 'Select Shown' : 'Select All'}</button>
    <button type="button" onclick={() => tickAll(false)}>{search ? 'Clear Shown' : 'Select None'}</button>
    <span class="spring"></span>
    <select aria-label="Order" bind:value={order}>
      <option value="count">Commonest first</option>
      <option value="value">By value</option>
    </select>
  </div>
  <ValueChecks entries={list.entries} busy={source.busy} bind:ticks />
  <p class="line soft" role="status">
    {#if source.problem}
      {describe(source.problem)}
    {:else if source.stale}
      <span class="spring">Counting values…</span><Progress label="Counting values" fraction={undefined} />
    {:else if values.isWhole(list)}
      {counted(list.distinct, 'value')}{bySearch && shown.length > 0 ? ' found. Apply keeps no others.' : ''}
    {:else}
      {numeral(shown.length)} of {counted(list.distinct, 'value')}. Search to see others.
    {/if}
  </p>
</FormDialog>
