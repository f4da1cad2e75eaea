<script lang="ts">
  import type { StepOf } from '../../engine/model/recipe.ts';
  import { namesOf } from '../../engine/steps/parts/columns.ts';
  import { Peeking } from '../forms/peeking.svelte.ts';
  import { StepSlot, type StepProps } from '../forms/slot.svelte.ts';
  import StepDialog from '../forms/StepDialog.svelte';
  import { namesInWords } from '../../engine/steps/parts/words.ts';
  import { hintFor } from '../../engine/steps/parts/typed-cell.ts';
  import ConversionFields from './ConversionFields.svelte';
  import { doubtOf, settingsFor } from '../../engine/steps/parts/convert.ts';
  import { guessConversion } from './guess-type.ts';
  import Misfits from './Misfits.svelte';
  import { samplesOf, type ColumnTarget } from './target.ts';

  const SAMPLE_ROWS = 50;

  const props: StepProps<'change_type'> & ColumnTarget = $props();
  const stepSlot = new StepSlot(() => props);
  const { sheet, column, columns: selected, edited } = stepSlot.props;
  // The fields depend on the kind of column, so only the selected columns of the cursor's kind are used.
  const columns = edited?.step.columns ?? namesOf(selected.filter(({ kind }) => kind === column.kind));
  // The grid shows an edited step's result, so the samples are read from the table before it.
  const earlier = new Peeking(() => edited && stepSlot.recipeWith({ kind: 'select', columns: [column.name] }), {
    rows: SAMPLE_ROWS,
    shorten: true,
  });
  const onScreen = edited ? [] : samplesOf(sheet, column);
  const samples = $derived(earlier.answer?.rows.flatMap(([cell]) => (cell?.trim() ? cell : [])) ?? onScreen);
  const form = $state({
    how: { ...guessConversion(column, onScreen), ...(edited && { other_formats: [], ...edited.step }) },
    choice: edited?.step.on_failure ?? 'stop',
    typed: edited?.step.value ?? '',
  });

  const { how, choice } = $derived(form);
  const canFail = $derived(how.to !== 'text' && /^(text|integer|float|decimal)$/.test(column.kind));
  // Which cells fail does not depend on `on_failure`, so the probes use the step without that choice.
  const plain: StepOf<'change_type'> = $derived({
    kind: 'change_type',
    columns,
    ...settingsFor(column.kind, how),
    on_failure: 'stop',
  });
  const step = $derived(
    canFail ? { ...plain, on_failure: choice, value: choice === 'value' ? form.typed : undefined } : plain,
  );
  const isValid = $derived(stepSlot.check(plain).python !== undefined);
  const doubt = $derived(isValid ? doubtOf(column, how) : undefined);
</script>

<StepDialog {stepSlot} dropsRows title="Change the Type of {namesInWords(columns)}" {step} marked={columns}>
  <ConversionFields {column} {samples} bind:how={form.how} />
  {#if canFail}
    <label class="field">
      Cells that fail
      <select bind:value={form.choice}>
        <option value="null">Become blank</option>
        <option value="value">Take a value</option>
        <option value="drop">Drop their rows</option>
        <option value="stop">Stop with an error</option>
      </select>
    </label>
    {#if choice === 'value'}
      <label class="field">Value <input placeholder={hintFor(how.to)} bind:value={form.typed} /></label>
    {/if}
  {/if}

  {#snippet figures()}
    <Misfits
      recipe={canFail && isValid ? stepSlot.recipeWith({ kind: 'probe', for: 'misfits', step: plain }) : undefined}
      trouble="would fail"
      allWell="Every cell converts."
      showColumn={columns.length > 1}
    />
    {#if doubt}<Misfits
        recipe={stepSlot.recipeWith({ kind: 'probe', for: 'doubts', step: plain })}
        trouble={doubt.trouble}
        showColumn={columns.length > 1}
      />{/if}
  {/snippet}
</StepDialog>
