<script lang="ts">
  import type { Snippet } from 'svelte';
  import { counted, numeral } from '../../engine/model/problems/wording.ts';
  import type { FurtherTable, Handle, Recipe, Step } from '../../engine/model/recipe.ts';
  import type { Inputs } from '../../engine/steps/parts/kind.ts';
  import Dialog from '../controls/Dialog.svelte';
  import Progress from '../controls/Progress.svelte';
  import PreviewNotices from '../options/PreviewNotices.svelte';
  import { countWithoutTotals } from '../view/rows.ts';
  import EditAsCode from './EditAsCode.svelte';
  import { Peeking } from './peeking.svelte.ts';
  import PeekTable from './PeekTable.svelte';
  import type { StepSlot } from './slot.svelte.ts';

  const PREVIEW_ROWS = 50;

  interface Props {
    stepSlot: StepSlot;
    title: string;
    /** Undefined while the fields make no step, and `hint` then says what is missing. */
    step: Step | undefined;
    hint?: string;
    /** The further table that the step uses, and its columns. */
    other?: { table?: FurtherTable<Handle>; inputs: Inputs['tables'] };
    /** To preview in place of the recipe with the step. */
    recipe?: Recipe<Handle>;
    /** The columns to point out in the preview. */
    marked?: string[];
    /** The step removes rows, so the count reads “3 of 10 rows”. */
    dropsRows?: boolean;
    ready?: boolean;
    /** Without a step, Apply removes the one that was there. */
    clears?: boolean;
    /** The step's code depends on the rows, so it is neither shown nor offered for editing. */
    hidesCode?: boolean;
    /** Replaces the default, which puts the step in its slot. */
    onapply?: () => void;
    figures?: Snippet;
    children: Snippet;
  }

  const {
    stepSlot,
    title,
    step,
    hint,
    other,
    recipe,
    marked = [],
    dropsRows,
    ready = true,
    clears,
    hidesCode,
    onapply,
    figures,
    children,
  }: Props = $props();
  const { sheet, edited } = $derived(stepSlot.props);
  const { python, fault, tip } = $derived(step ? stepSlot.check(step, other?.inputs) : {});
  // Until there is a step, the table is shown as it is.
  const previewed = () => recipe ?? (python ? stepSlot.recipeWith(step, other?.table) : stepSlot.before);
  const peeking = new Peeking(previewed, { rows: PREVIEW_ROWS, count: true, shorten: true, totals: true });
  const { answer, problem, stale, busy } = $derived(peeking);

  const code = $derived.by(() => {
    if (python?.kind === 'column') return `${python.name} = ${python.formula}`;
    return python?.kind === 'filter' ? python.formula : python?.kind === 'polars' ? python.code : '';
  });

  function rowsInWords(count: number): string {
    const direct =
      dropsRows &&
      !edited &&
      sheet.rows?.complete &&
      !sheet.outOfDate &&
      previewed().steps.length !== sheet.steps.length;
    const before = direct && sheet.rows ? countWithoutTotals(sheet.rows) : 0;
    return before > count ? `${numeral(count)} of ${counted(before, 'row')}` : counted(count, 'row');
  }

  function apply(): void {
    if (onapply) return onapply();
    sheet.columnToReveal = marked.find((name) => !stepSlot.names.includes(name));
    if (step) stepSlot.apply(step, other?.table);
  }
</script>

<Dialog
  {title}
  confirm="Apply"
  ready={ready && (python !== undefined || clears === true) && !problem}
  onconfirm={apply}
>
  {@render children()}

  {#snippet preview()}
    {@render figures?.()}
    <PreviewNotices {problem} notices={stale ? [] : answer?.notices} />
    {#if answer}<PeekTable peeked={answer} {stale} {busy} {marked} />{:else}<span class="grow"></span>{/if}
    <div class="code">
      {#if !python}
        <p class="soft" title={tip}>{fault ?? hint}</p>
      {:else if !hidesCode}
        <textarea readonly aria-label="Code of the step" value={code}></textarea>
      {/if}
    </div>
  {/snippet}

  {#snippet extra()}
    {#if !hidesCode}<EditAsCode {stepSlot} tables={other?.inputs} />{/if}
    <span class="soft clipped" role="status">
      {#if answer?.count !== undefined && !stale}
        {rowsInWords(answer.count)} · {counted(answer.columns.length, 'column')}
      {:else if busy}
        {stale ? 'Previewing…' : 'Counting rows…'}
      {:else if !problem}
        Preview stopped
      {/if}
    </span>
    {#if busy}
      <span class="line delayed">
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
      max-height: min(142px, 18vh);
      field-sizing: content;
    }

    p {
      padding: 8px 12px;
      line-height: 18px;
    }
  }
</style>
