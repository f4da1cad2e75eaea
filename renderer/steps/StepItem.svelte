<script lang="ts">
  import ChevronDown from '@lucide/svelte/icons/chevron-down';
  import ChevronUp from '@lucide/svelte/icons/chevron-up';
  import Code from '@lucide/svelte/icons/code';
  import Pencil from '@lucide/svelte/icons/pencil';
  import Trash from '@lucide/svelte/icons/trash-2';
  import { tipOf, explain } from '../../engine/model/problem.ts';
  import type { Step } from '../../engine/model/recipe.ts';
  import { titleOf } from '../../engine/steps/kinds/index.ts';
  import IconButton from '../controls/IconButton.svelte';
  import { messages } from '../notices/messages.svelte.ts';
  import type { Sheet } from '../tabs/sheet.svelte.ts';
  import { editStep, switchStep } from './changes.ts';
  import type { Counts } from '../tabs/step-counts.svelte.ts';
  import { missedEdit } from '../../engine/steps/kinds/missed-edits.ts';
  import RowCount from './RowCount.svelte';
  import StepCode from './StepCode.svelte';
  import { typedTextOf } from './summary.ts';

  interface Props {
    sheet: Sheet;
    step: Step;
    index: number;
    counts: Counts;
    onmove: (to: number) => void;
    ondelete: () => void;
  }

  const { sheet, step, index, counts, onmove, ondelete }: Props = $props();
  const title = $derived(titleOf(step));
  const text = $derived(typedTextOf(step));
  let showsCode = $state(false);
  const problem = $derived(counts.problem?.step === index ? counts.problem : undefined);
  const missed = $derived(missedEdit(sheet.whole.steps, index));
  const name = $derived(`step ${index + 1}`);
  const edit = () => messages.attempt(() => editStep(sheet, index));

  function onkeydown(event: KeyboardEvent): void {
    const by = event.altKey ? { ArrowUp: -1, ArrowDown: 1 }[event.key] : undefined;
    if (by) onmove(index + by);
    else if (event.key === 'F2') void edit();
    else if (event.key === 'Delete' || event.key === 'Backspace') ondelete();
    else return;
    event.preventDefault();
  }
</script>

<input
  type="checkbox"
  aria-label="Apply {name}"
  title="Switch on or off"
  checked={!step.off}
  onchange={() => switchStep(sheet, index)}
/>
<button
  class={['look', { off: step.off }]}
  aria-label="Show the table after {name}: {title}{text ? `, ${text}` : ''}"
  aria-current={index + 1 === sheet.steps.length ? 'step' : undefined}
  aria-keyshortcuts="F2 Delete Alt+ArrowUp Alt+ArrowDown"
  title="Click to see the table here, double-click to edit, drag to move"
  onclick={() => sheet.lookAt(index + 1)}
  ondblclick={edit}
  {onkeydown}
>
  <span class="title"><span class="soft">{index + 1}</span> {title}</span>
  {#if text}<code>{text}</code>{/if}
</button>
{#if problem}<p title={tipOf(problem)}>{explain(problem)}</p>{:else if missed}<p class="missed">{missed}</p>{/if}
<span class="foot">
  {#if step.off}<span class="off-note soft">Switched off</span>{:else}<RowCount {counts} stage={index + 1} />{/if}
  <span class="tools">
    <IconButton label="Code of {name}" icon={Code} aria-expanded={showsCode} onclick={() => (showsCode = !showsCode)} />
    <IconButton label="Edit {name}" icon={Pencil} onclick={edit} />
    <IconButton label="Move {name} up" icon={ChevronUp} disabled={index === 0} onclick={() => onmove(index - 1)} />
    <IconButton
      label="Move {name} down"
      icon={ChevronDown}
      disabled={index === sheet.whole.steps.length - 1}
      onclick={() => onmove(index + 1)}
    />
    <IconButton label="Delete {name}" icon={Trash} onclick={ondelete} />
  </span>
</span>
{#if showsCode}<StepCode {sheet} {index} />{/if}

<style>
  input[type='checkbox'] {
    z-index: 1;
    margin-top: 2px;
  }

  .title {
    font-weight: 500;
    white-space: normal;
    overflow-wrap: anywhere;
  }

  .title,
  code {
    display: -webkit-box;
    overflow: hidden;
    -webkit-box-orient: vertical;
    -webkit-line-clamp: 4;
    line-clamp: 4;
  }

  code {
    color: var(--text-soft);
    font-size: 11.5px;
    white-space: pre-wrap;
    overflow-wrap: anywhere;
  }

  .off > * {
    color: var(--text-soft);
    text-decoration: line-through;
  }

  .off-note {
    font-size: 11.5px;
  }

  .foot {
    display: flex;
    grid-column: 2;
    align-items: center;
    height: 22px;
  }

  .tools {
    z-index: 1;
    display: flex;
    flex: none;
    margin: 0 -6px 0 auto;
    opacity: 0;

    :global(li:is(:hover, :has(:focus-visible))) & {
      opacity: 1;
    }
  }

  p {
    grid-column: 2;
    color: var(--error);
    font-size: 12px;
    overflow-wrap: anywhere;
  }

  .missed {
    color: var(--warning);
  }
</style>
