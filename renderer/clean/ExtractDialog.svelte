<script lang="ts">
  import type { StepOf } from '../../engine/model/recipe.ts';
  import { extractedNames } from '../../engine/steps/kinds/extract.ts';
  import { StepSlot, type StepProps } from '../forms/slot.svelte.ts';
  import StepDialog from '../forms/StepDialog.svelte';
  import { clipped } from '../../engine/steps/parts/words.ts';
  import Misfits from './Misfits.svelte';
  import { guessPattern, PATTERNS } from './patterns.ts';
  import { samplesOf, type ColumnTarget } from './target.ts';

  const props: StepProps<'extract'> & ColumnTarget = $props();
  const stepSlot = new StepSlot(() => props);
  const { sheet, column, edited } = stepSlot.props;
  const step: StepOf<'extract'> = $state(
    edited?.step ?? {
      kind: 'extract',
      column: column.name,
      pattern: guessPattern(samplesOf(sheet, column)),
      keep: true,
    },
  );
  const { pattern } = $derived(step);
</script>

<StepDialog
  {stepSlot}
  title="Extract from {clipped(column.name)}"
  {step}
  marked={pattern ? extractedNames(step, stepSlot.columns) : []}
>
  <label class="field">
    Ready pattern
    <select bind:value={step.pattern}>
      {#if !PATTERNS.some((ready) => ready.pattern === pattern)}<option value={pattern}>Your own</option>{/if}
      {#each PATTERNS as ready (ready.label)}<option value={ready.pattern}>{ready.label}</option>{/each}
    </select>
  </label>
  <textarea class="boxed" data-first aria-label="Regular expression" spellcheck="false" bind:value={step.pattern}
  ></textarea>
  <p class="soft">Each group in brackets becomes a column. <code>(?&lt;year&gt;\d+)</code> names it.</p>
  <label class="flag"><input type="checkbox" bind:checked={step.keep} /> Keep the original column</label>

  {#snippet figures()}
    <Misfits
      recipe={pattern ? stepSlot.recipeWith({ kind: 'probe', for: 'misfits', step }) : undefined}
      trouble="would give only blanks"
      allWell="Every cell matches."
    />
  {/snippet}
</StepDialog>

<style>
  code {
    white-space: nowrap;
  }

  textarea {
    min-height: 84px;

    word-break: break-all;
    resize: none;
    field-sizing: content;
  }
</style>
