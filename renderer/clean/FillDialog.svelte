<script lang="ts">
  import { counted } from '../../engine/model/problems/wording.ts';
  import type { StepOf } from '../../engine/model/recipe.ts';
  import { namesOf } from '../../engine/steps/parts/columns.ts';
  import { StepSlot, type StepProps } from '../forms/slot.svelte.ts';
  import StepDialog from '../forms/StepDialog.svelte';
  import { namesInWords } from '../../engine/steps/parts/words.ts';
  import { hintFor } from '../../engine/steps/parts/typed-cell.ts';
  import { FILLINGS } from '../../engine/steps/kinds/fill-nulls.ts';
  import Tally from './Tally.svelte';
  import type { ColumnTarget } from './target.ts';

  const props: StepProps<'fill_nulls'> & ColumnTarget = $props();
  const stepSlot = new StepSlot(() => props);
  const { columns, edited } = stepSlot.props;
  const names = namesOf(columns);
  const form: StepOf<'fill_nulls'> = $state(edited?.step ?? { kind: 'fill_nulls', columns: names, with: 'value' });
  const fillings = Object.entries(FILLINGS).filter(
    ([way, { suits }]) => columns.every(suits) || way === edited?.step.with,
  );
  const forms = [...new Set(columns.map(({ kind }) => hintFor(kind)))].join('; ');

  const byValue = $derived(form.with === 'value');
  const step = $derived(byValue ? form : { ...form, value: undefined });
</script>

<StepDialog {stepSlot} title="Fill Blanks in {namesInWords(names)}" {step} marked={names}>
  <label class="field">
    Fill with
    <select data-first={byValue ? undefined : ''} bind:value={form.with}>
      <option value="value">A value</option>
      {#each fillings as [way, { words }] (way)}<option value={way}>
          {words.replace(/^./, (first) => first.toUpperCase())}
        </option>{/each}
    </select>
  </label>
  {#if byValue}<label class="field">
      Value <input
        data-first
        placeholder={forms}
        aria-invalid={!!form.value && !stepSlot.check(step).python}
        bind:value={form.value}
      />
    </label>{/if}

  {#snippet figures()}
    <Tally
      recipe={stepSlot.recipeWith({
        kind: 'probe',
        for: 'hits',
        step: { kind: 'fill_nulls', columns: names, with: 'value' },
      })}
      words={(count) => (count > 0 ? `${counted(count, 'cell is', 'cells are')} blank.` : 'No cell is blank.')}
    />
  {/snippet}
</StepDialog>
