<script lang="ts">
  import { onDestroy, tick } from 'svelte';
  import type { ExportOptions } from '../../engine/model/export-options.ts';
  import { explain, problemOf, type Problem } from '../../engine/model/problem.ts';
  import { counted } from '../../engine/model/problems/wording.ts';
  import Dialog from '../controls/Dialog.svelte';
  import { closeDialog } from '../controls/dialogs.svelte.ts';
  import { focusGrid } from '../controls/focus.ts';
  import { columnNames } from '../editor/apply.ts';
  import { END_NOT_READ } from '../cells/place.svelte.ts';
  import { lengthOf } from '../cells/selection.ts';
  import { askEngine } from '../link/engine.ts';
  import Banner from '../notices/Banner.svelte';
  import { messages } from '../notices/messages.svelte.ts';
  import OptionsForm from '../options/OptionsForm.svelte';
  import { Preview } from '../options/preview.svelte.ts';
  import PreviewNotices from '../options/PreviewNotices.svelte';
  import UrlFields from '../remote/UrlFields.svelte';
  import UrlProblem from '../remote/UrlProblem.svelte';
  import { UrlForm } from '../remote/url-form.svelte.ts';
  import { pointOf } from '../steps/summary.ts';
  import type { Sheet } from '../tabs/sheet.svelte.ts';
  import type { Tab } from '../tabs/tab.svelte.ts';
  import { exporting } from './exports.svelte.ts';
  import { groupsFor, optionsFor } from './fields.ts';
  import SheetChoice from './SheetChoice.svelte';
  import { workbookSheets } from './workbook-sheets.ts';
  import { workspace } from '../tabs/workspace.svelte.ts';
  import type { OutputInfo } from '../../engine/model/format-info.ts';

  const { tab, sheet, selectedOnly }: { tab: Tab; sheet: Sheet; selectedOnly: boolean } = $props();
  const { outputs } = workspace;
  const outputOf = ({ format }: ExportOptions) => outputs.find(({ name }) => name === (format ?? 'csv')) as OutputInfo;
  const { rows, place } = $derived(sheet);
  // Until a format is chosen, the name given in the save dialog decides.
  let chosen = $state.raw<ExportOptions>({});
  let selection = $derived(selectedOnly);
  const output = $derived(outputOf(chosen));
  const runs = $derived(rows && !sheet.outOfDate ? place.runsIn(rows, 'row') : []);
  const offered = $derived(output.name === 'xlsx' ? workbookSheets(sheet) : []);
  let others = $state.raw<Sheet[]>([]);
  const together = $derived(offered.filter((one) => one.sheet === sheet || others.includes(one.sheet)));
  const isSeveral = $derived(together.length > 1);
  const selectsUnreadRows = $derived(!isSeveral && selection && rows !== undefined && place.selectsUnreadRows(rows));
  const options = $derived(selection ? { ...optionsFor(output, chosen), rows: runs } : optionsFor(output, chosen));
  const ask = $derived(
    isSeveral ? { tab, sheet, options: { format: 'xlsx' }, workbook: together } : { tab, sheet, options },
  );

  const lines = new Preview(
    () => ({ recipe: sheet.recipe, options }),
    async (ask, signal) => (outputOf(ask.options).lines ? askEngine('previewExport', ask, { signal }) : undefined),
  );

  const actionsOf = ({ kind }: Problem) =>
    kind === 'formula-cells'
      ? [{ label: 'Leave Them as They Are', run: () => (chosen = { ...chosen, escape_formulas: false }) }]
      : [];

  const store = new UrlForm();
  const controller = new AbortController();
  let uploads = $state(false);
  let connecting = $state(false);
  let refusal = $state.raw<Problem>();
  onDestroy(() => controller.abort());

  function close(): void {
    closeDialog();
    void tick().then(focusGrid);
  }

  /** The dialog stays until the store has answered, so that a mistyped URL can be mended. */
  async function upload(): Promise<void> {
    [connecting, refusal] = [true, undefined];
    await exporting
      .start(ask, { url: store.typed, signal: controller.signal, chosen: close })
      .catch((error: unknown) => (refusal = problemOf(error)));
    connecting = false;
  }
</script>

<Dialog
  title="Export"
  confirm="Export"
  ready={!selectsUnreadRows && (!uploads || (store.isFilled && !connecting))}
  staysOpen={uploads}
  working={connecting ? 'Connecting' : lines.waiting && 'Previewing'}
  onconfirm={uploads ? upload : () => messages.attempt(() => exporting.start(ask))}
>
  {#if sheet.history.ahead > 0}
    <Banner
      tone="info"
      text="This exports the table {pointOf(sheet.steps.length, sheet.whole.steps.length)}, as it is shown."
    />
  {/if}
  <div class="formats" role="radiogroup" aria-label="Format">
    {#each outputs as { name: value, label } (value)}
      <label>
        <input
          type="radio"
          name="format"
          checked={output.name === value}
          onchange={() => (chosen = { ...chosen, format: value })}
        />
        {label}
      </label>
    {/each}
  </div>
  {#if offered.length > 1}<SheetChoice {offered} own={sheet} bind:chosen={others} />{/if}
  {#if !isSeveral}
    <label class="rows">
      <input type="checkbox" bind:checked={selection} disabled={runs.length === 0} />
      Only the selected rows ({counted(lengthOf(runs), 'row')})
    </label>
  {/if}
  {#if selectsUnreadRows}<Banner tone="info" text="{END_NOT_READ} You can export it once it has." />{/if}
  <label>
    <input type="checkbox" bind:checked={uploads} />
    Upload to an object store
  </label>
  {#if uploads}
    <UrlFields form={store} example="s3://bucket/folder/name" hint="Also gs://, az:// and abfs://." />
    {#if refusal}<UrlProblem text={explain(refusal)} />{/if}
  {/if}
  <OptionsForm
    groups={isSeveral ? [] : groupsFor(output)}
    bind:options={chosen}
    detected={lines.answer?.options ?? {}}
    columns={columnNames(sheet)}
  />

  {#snippet preview()}
    {#if output.lines}
      <textarea
        readonly
        wrap="off"
        aria-label="First lines"
        aria-busy={lines.waiting}
        value={lines.problem ? '' : (lines.answer?.text ?? '')}></textarea>
    {:else}
      <p class="empty-state soft">{output.label} keeps each column’s type. It has no lines of text to preview.</p>
    {/if}
    <PreviewNotices problem={lines.problem} notices={lines.answer?.notices} {actionsOf} />
  {/snippet}

  {#snippet extra()}
    {#if isSeveral}
      <span class="soft">{counted(together.length, 'sheet')}, each with its steps</span>
    {:else if rows && !sheet.outOfDate}
      {const count = $derived(
        selection ? counted(lengthOf(runs), 'row') : rows.complete ? counted(rows.count, 'row') : 'All rows',
      )}
      <span class="soft">{count} · {counted(rows.columns.length, 'column')}, as shown</span>
    {/if}
  {/snippet}
</Dialog>

<style>
  .formats {
    display: grid;
    grid-template-columns: repeat(3, 1fr);
    gap: 4px;

    label {
      padding: 5px 8px;
      border: 1px solid var(--line-strong);
      border-radius: 5px;
      background: var(--raised);

      &:has(:checked) {
        border-color: var(--accent);
        background: var(--accent-wash);
      }
    }
  }

  label {
    display: flex;
    align-items: center;
    gap: 8px;
  }

  .rows {
    margin: 6px 0 2px;
  }
</style>
