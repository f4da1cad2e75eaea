<script lang="ts">
  import CornerDownLeft from '@lucide/svelte/icons/corner-down-left';
  import SquareFunction from '@lucide/svelte/icons/square-function';
  import { untrack } from 'svelte';
  import { afterPause } from '../controls/debounce.ts';
  import { focusFormula } from '../controls/focus.ts';
  import { isDefinition, stepOfColumn } from '../tabs/step-edits.ts';
  import type { Sheet } from '../tabs/sheet.svelte.ts';
  import { applyDraft, checkDraft, columnNames, planOf, type PlannedStep } from './apply.ts';
  import FormulaField from './FormulaField.svelte';

  const PAUSE_MS = 400;
  const READINGS = { filter: 'Filter', column: 'Column' };

  const { sheet }: { sheet: Sheet } = $props();
  const draft = $derived(sheet.draft);
  const plan = $derived(planOf(sheet));
  let mistakeHeight = $state(0);

  function outcome({ step, replaces }: PlannedStep): string {
    if (replaces)
      return step.kind === 'column'
        ? `Change column ${step.name}`
        : `Change ${step.kind === 'filter' ? 'filter' : 'code'}`;
    if (step.kind !== 'column') return step.kind === 'filter' ? 'Filter rows' : 'Add Polars steps';
    return `${columnNames(sheet).includes(step.name) ? 'Replace' : 'Add'} column ${step.name}`;
  }

  function choose(kind: keyof typeof READINGS): void {
    draft.chosen = kind;
    draft.mistake = undefined;
    focusFormula();
  }

  // Only a move of the selection shows a formula, so the bar is empty for the next one after Enter or Escape.
  $effect(() => {
    void sheet.place.range;
    untrack(() => {
      if (!draft.untouched || draft.editing?.asked) return;
      const name = sheet.cursorColumn?.name;
      const index = name === undefined ? -1 : stepOfColumn(sheet.steps, name);
      const step = sheet.steps[index];
      if (step && isDefinition(step)) draft.edit({ index, step, asked: false });
      else draft.clear();
    });
  });

  $effect(() => {
    if (!plan || (draft.untouched && !draft.editing?.asked)) return;
    return afterPause(draft.untouched ? 0 : PAUSE_MS, (signal) => checkDraft(sheet, signal));
  });

  function onkeydown(event: KeyboardEvent): void {
    if (event.key === 'Enter' && event.altKey && plan?.either)
      choose(plan.step.kind === 'column' ? 'filter' : 'column');
  }
</script>

<div
  class="bar"
  role="presentation"
  {onkeydown}
  style:--mistake-height="{draft.mistake?.explained ? mistakeHeight + 6 : 0}px"
>
  <div class={['field', { wrong: draft.mistake?.explained }]} title={draft.mistake?.sentence}>
    <span class="mark"><SquareFunction size={15} /></span>
    <FormulaField {sheet} />
    {#if plan?.either}
      <div class="readings" role="group" aria-label="Use as" title="Alt+Enter switches">
        {#each ['filter', 'column'] as const as kind (kind)}
          <button aria-pressed={plan.step.kind === kind} onclick={() => choose(kind)}>{READINGS[kind]}</button>
        {/each}
      </div>
    {/if}
    <span aria-live="polite">
      {#if plan}
        <button class="outcome" onclick={() => applyDraft(sheet)}>
          <span class="clipped">
            {draft.applying?.text === draft.text && sheet.viewer.busy ? 'Waiting for the file…' : outcome(plan)}
          </span><CornerDownLeft size={12} />
        </button>
      {/if}
    </span>
  </div>
  {#if draft.mistake?.explained}<p role="alert" title={draft.mistake.tip} bind:offsetHeight={mistakeHeight}>
      {draft.mistake.sentence}
    </p>{/if}
</div>

<style>
  .bar {
    flex: 1;
    min-width: 0;
  }

  .field {
    display: flex;
    align-items: start;
    border: 1px solid var(--line-strong);
    border-radius: 6px;
    background: var(--surface);

    &:focus-within {
      border-color: var(--accent);
    }

    &.wrong {
      border-color: var(--error);
    }
  }

  .mark {
    display: flex;
    padding: 5.5px 2px 0 7px;
    color: var(--text-soft);
  }

  button {
    display: flex;
    height: 22px;
    margin: 2px 2px 2px 0;
    padding: 0 8px;
    border-radius: 4px;
    font-size: 12px;
  }

  .readings {
    display: flex;
    margin-right: 4px;

    :first-child {
      margin-right: 0;
      border-right: 0;
      border-radius: 4px 0 0 4px;
    }

    :last-child {
      border-radius: 0 4px 4px 0;
    }
  }

  .outcome {
    max-width: 220px;
    border: 0;
    background: var(--accent-wash);
    color: var(--accent-text);
  }

  p {
    padding: 5px 8px 0 29px;
    color: var(--error);
    white-space: pre-wrap;
    overflow-wrap: anywhere;
    user-select: text;
  }
</style>
