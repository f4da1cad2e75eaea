<script lang="ts">
  import { tick } from 'svelte';
  import { focusGrid } from '../controls/focus.ts';
  import { scrollIntoView } from '../controls/tab-keys.ts';
  import type { Sheet } from '../tabs/sheet.svelte.ts';
  import { deleteStep, moveStep } from './changes.ts';
  import type { Counts } from '../tabs/step-counts.svelte.ts';
  import StepItem from './StepItem.svelte';

  const DRAGGED = 'application/x-skimsheet-step';

  const { sheet, counts }: { sheet: Sheet; counts: Counts } = $props();
  const { steps } = $derived(sheet.whole);
  let list: HTMLOListElement;
  /** The step that is being dragged, and the gap that it is over: 0 is before the first. */
  let drag = $state<{ from: number; gap?: number }>();

  async function focusStep(index: number): Promise<void> {
    const items = list.children;
    await tick();
    items[index]?.querySelector<HTMLElement>('.look')?.focus();
  }

  /** The focus goes with the step, so that it can be moved again. */
  function move(from: number, to: number): void {
    moveStep(sheet, from, to);
    void focusStep(to);
  }

  function remove(index: number): void {
    if (steps.length === 1) focusGrid();
    else void focusStep(Math.min(index, steps.length - 2));
    deleteStep(sheet, index);
  }

  function dragOver(event: DragEvent & { currentTarget: HTMLElement }, index: number): void {
    if (!drag) return;
    event.preventDefault();
    const { top, height } = event.currentTarget.getBoundingClientRect();
    drag.gap = event.clientY < top + height / 2 ? index : index + 1;
  }

  function drop(): void {
    if (drag?.gap !== undefined) move(drag.from, drag.gap > drag.from ? drag.gap - 1 : drag.gap);
    drag = undefined;
  }
</script>

<ol bind:this={list}>
  {#each steps as step, index (index)}
    <li
      class={{
        stage: true,
        looked: sheet.history.ahead > 0 && index + 1 === sheet.steps.length,
        later: index >= sheet.steps.length,
        editing: sheet.draft.editing?.index === index,
        broken: counts.problem?.step === index,
        above: drag?.gap === index,
        below: drag?.gap === steps.length && index + 1 === steps.length,
      }}
      draggable="true"
      ondragstart={({ dataTransfer }) => {
        dataTransfer?.setData(DRAGGED, '');
        drag = { from: index };
      }}
      ondragover={(event) => dragOver(event, index)}
      ondrop={drop}
      ondragend={() => (drag = undefined)}
      {@attach index + 1 === sheet.steps.length && scrollIntoView}
    >
      <StepItem {sheet} {step} {index} {counts} onmove={(to) => move(index, to)} ondelete={() => remove(index)} />
    </li>
  {/each}
</ol>

<style>
  ol li.stage {
    &.later {
      background: var(--chrome);
      color: var(--text-soft);
    }

    &.editing {
      background: var(--accent-wash);
    }

    &.broken {
      background: var(--error-wash);
      box-shadow: inset 3px 0 var(--error);
    }

    &.above {
      box-shadow: inset 0 2px var(--accent);
    }

    &.below {
      box-shadow: inset 0 -2px var(--accent);
    }
  }
</style>
