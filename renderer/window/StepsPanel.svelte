<script lang="ts">
  import Code from '@lucide/svelte/icons/code';
  import FileInput from '@lucide/svelte/icons/file-input';
  import Save from '@lucide/svelte/icons/save';
  import Table from '@lucide/svelte/icons/table-2';
  import X from '@lucide/svelte/icons/x';
  import { run } from '../commands/actions.ts';
  import CommandButton from '../commands/CommandButton.svelte';
  import { focusGrid } from '../controls/focus.ts';
  import IconButton from '../controls/IconButton.svelte';
  import OptionsInForce from '../read/OptionsInForce.svelte';
  import type { Sheet } from '../tabs/sheet.svelte.ts';
  import { workspace } from '../tabs/workspace.svelte.ts';
  import { backToLastStep } from '../steps/changes.ts';
  import { Counts } from '../tabs/step-counts.svelte.ts';
  import RowCount from '../steps/RowCount.svelte';
  import StepList from '../steps/StepList.svelte';

  const { sheet, name }: { sheet: Sheet; name: string } = $props();
  const counts = new Counts(() => sheet);
  const source = $derived(sheet.name === undefined ? name : `${name}, ${sheet.name}`);

  function close(): void {
    workspace.stepsPanel = false;
    focusGrid();
  }

  function onkeydown(event: KeyboardEvent & { currentTarget: HTMLElement }): void {
    if (event.key === 'Escape') return backToLastStep(sheet);
    const stops = [...event.currentTarget.querySelectorAll<HTMLElement>('.look')];
    const at = stops.findIndex((stop) => stop === event.target);
    const next = { ArrowUp: at - 1, ArrowDown: at + 1, Home: 0, End: stops.length - 1 }[event.key];
    if (at < 0 || next === undefined || event.altKey) return;
    event.preventDefault();
    stops[next]?.focus();
  }
</script>

<section aria-label="Steps">
  <div class="panel-head">
    <h2 class="grow">Steps</h2>
    <CommandButton command="saveRecipe" icon={Save} />
    <CommandButton command="applyToFile" icon={FileInput} />
    <CommandButton command="copyPython" icon={Code} />
    <IconButton label="Close the steps" icon={X} onclick={close} />
  </div>
  <div class="stages" role="presentation" {onkeydown}>
    <div class={['stage', 'source', { looked: sheet.steps.length === 0 && sheet.history.ahead > 0 }]}>
      <span class="soft"><Table size={14} /></span>
      <button
        class="look"
        aria-label="Show the table before any step: {source}"
        aria-current={sheet.steps.length === 0 ? 'step' : undefined}
        title="Click to see the table before any step"
        onclick={() => sheet.lookAt(0)}
      >
        <span class="clipped">{source}</span>
      </button>
      <RowCount {counts} stage={0} />
    </div>
    <OptionsInForce {sheet} onedit={() => run('readOptions')} />
    {#if sheet.whole.steps.length > 0}
      <StepList {sheet} {counts} />
    {:else}
      <p class="soft">Formulas, filters and sorts are listed here as steps. None of them changes the file.</p>
    {/if}
  </div>
</section>

<style>
  .panel-head {
    gap: 0;
  }

  .stages {
    overflow-y: auto;

    :global {
      .stage {
        position: relative;
        display: grid;
        grid-template-columns: 14px minmax(0, 1fr);
        gap: 0 8px;
        padding: 7px 10px 2px 12px;
        border-bottom: 1px solid var(--line-strong);
        background: var(--surface);
      }

      .stage.looked {
        background: var(--accent-wash);
        box-shadow: inset 3px 0 var(--accent);
      }

      .look,
      .look:hover:enabled {
        display: grid;
        grid-template-columns: minmax(0, 1fr);
        gap: 1px;
        height: auto;
        padding: 0;
        border: 0;
        outline: 0;
        background: none;
        text-align: left;
      }

      /* The whole row takes the click. */
      .look::after {
        position: absolute;
        inset: 0;
        content: '';
      }

      .look:focus-visible::after {
        outline: 2px solid var(--accent);
        outline-offset: -2px;
      }
    }

    .source {
      grid-template-columns: 14px minmax(0, 1fr) auto;
      align-items: center;
      padding-bottom: 7px;

      > span {
        display: flex;
      }
    }
  }

  p {
    padding: 12px;
  }
</style>
