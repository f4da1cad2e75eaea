<script lang="ts">
  import type { Snippet } from 'svelte';
  import { counted, numeral } from '../../engine/model/problems/wording.ts';
  import type { Handle, Recipe, Step } from '../../engine/model/recipe.ts';
  import Dialog from '../controls/Dialog.svelte';
  import Progress from '../controls/Progress.svelte';
  import PreviewNotices from '../options/PreviewNotices.svelte';
  import type { Sheet } from '../tabs/sheet.svelte.ts';
  import { applyChange, recipeWith, type Change } from './change.ts';
  import { Peeking } from './peeking.svelte.ts';
  import PeekTable from './PeekTable.svelte';
  import { summaryOf } from './summary.ts';

  const PREVIEW_ROWS = 50;

  interface Props {
    sheet?: Sheet;
    title: string;
    /** Undefined while the fields make no step, and `hint` then says what is missing. */
    change: Change | undefined;
    hint?: string;
    /** To preview in place of the sheet's recipe with the change. */
    recipe?: Recipe<Handle>;
    /** The columns to point out in the preview. */
    marked?: string[];
    /** The step leaves rows out, so the count says of how many. */
    thins?: boolean;
    ready?: boolean;
    /** In place of adding the change to the sheet. */
    onapply?: (change: Change) => void;
    figures?: Snippet;
    children: Snippet;
  }

  const {
    sheet,
    title,
    change,
    hint,
    recipe,
    marked = [],
    thins,
    ready = true,
    onapply,
    figures,
    children,
  }: Props = $props();
  // Until there is a step, the table is shown as it is.
  const previewed = () => recipe ?? (sheet && recipeWith(sheet, change ?? { steps: [] }));
  const peeking = new Peeking(previewed, { rows: PREVIEW_ROWS, count: true, shorten: true });
  const { answer, problem, stale, busy } = $derived(peeking);

  const codeOf = (step: Step): string =>
    step.kind === 'column' ? `${step.name} = ${step.formula}` : summaryOf(step).detail;

  function rowsInWords(count: number): string {
    const direct =
      thins && sheet?.rows?.complete && !sheet.outOfDate && previewed()?.steps.length !== sheet.steps.length;
    const before = (direct && sheet.rows?.count) || 0;
    return before > count ? `${numeral(count)} of ${counted(before, 'row')}` : counted(count, 'row');
  }

  function apply(): void {
    const plain = $state.snapshot(change) as Change | undefined;
    if (plain && onapply) onapply(plain);
    else if (plain && sheet) {
      sheet.columnToReveal = marked.find((name) => !sheet.rows?.columns.some((column) => column.name === name));
      applyChange(sheet, plain);
    }
  }
</script>

<Dialog {title} confirm="Apply" ready={ready && change !== undefined && !problem} onconfirm={apply}>
  {@render children()}

  {#snippet preview()}
    {@render figures?.()}
    <PreviewNotices {problem} notices={stale ? [] : answer?.notices} />
    {#if answer}<PeekTable peeked={answer} {stale} {busy} {marked} />{:else}<span class="spring"></span>{/if}
    <div class="code">
      {#if change}
        <textarea readonly aria-label="Code of the step" value={change.steps.map(codeOf).join('\n')}></textarea>
      {:else}
        <p class="soft">{hint}</p>
      {/if}
    </div>
  {/snippet}

  {#snippet extra()}
    <span class="soft" role="status">
      {#if answer?.count !== undefined && !stale}
        {rowsInWords(answer.count)} · {counted(answer.columns.length, 'column')}
      {:else if busy}
        {stale ? 'Previewing…' : 'Counting rows…'}
      {:else if previewed() && !problem}
        Preview stopped
      {/if}
    </span>
    {#if busy}
      <span class="line belated">
        <Progress label="Preview" fraction={undefined} />
        <button type="button" class="small quiet" onclick={() => peeking.stop()}>Stop Preview</button>
      </span>
    {/if}
  {/snippet}
</Dialog>

<style>
  .code {
    display: grid;
    flex: none;
    border-top: 1px solid var(--line-strong);

    textarea {
      max-height: 142px;
      field-sizing: content;
    }

    p {
      padding: 8px 12px;
      line-height: 18px;
    }
  }
</style>
