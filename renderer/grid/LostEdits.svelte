<script lang="ts">
  import { lostInWords } from '../../engine/model/problems/edits.ts';
  import { numeral } from '../../engine/model/problems/wording.ts';
  import { factsOf } from '../../engine/steps/kinds/index.ts';
  import Banner from '../notices/Banner.svelte';
  import { messages } from '../notices/messages.svelte.ts';
  import type { Sheet } from '../tabs/sheet.svelte.ts';
  import { gridTools } from './lazy.ts';
  import { lostEditsOf, type ListedEdit } from './edit/lost-edits.ts';
  import { withoutCells } from '../tabs/with-edits.ts';
  import { withoutDeleted } from '../tabs/with-rows.ts';

  const MOST_LISTED = 100;

  const { sheet }: { sheet: Sheet } = $props();
  const rows = $derived(sheet.rows);
  const lost = $derived(lostEditsOf(rows));
  const row = $derived(rows && rows.count > 0 ? sheet.place.cursorIn(rows).row : undefined);
  const busy = $derived(sheet.outOfDate || sheet.pendingEdits !== undefined);

  const columnOf = ({ stored }: ListedEdit) =>
    'column' in stored ? rows?.columns.find(({ name }) => name === stored.column) : undefined;

  /** Whether a later step has aggregated the edit's rows, or removed its column. */
  const isOutOfSight = (edit: ListedEdit): boolean =>
    'column' in edit.stored &&
    sheet.steps.length > edit.step + 1 &&
    (!columnOf(edit) || sheet.steps.slice(edit.step).some((step) => !step.off && factsOf(step).summarises));

  function drop(edits: ListedEdit[]): void {
    const cells = edits.flatMap(({ stored }) => ('column' in stored ? stored : []));
    const records = edits.flatMap(({ stored }) => ('column' in stored ? [] : stored));
    sheet.setSteps(withoutDeleted(withoutCells(sheet.steps, cells), records));
  }

  async function place(edit: ListedEdit): Promise<void> {
    const [column, { stored }] = [columnOf(edit), edit];
    if (!rows || !column || row === undefined || !('column' in stored)) return;
    const placed = { row, column, value: stored.value, replaces: stored };
    (await gridTools.load()).applyEdits(sheet, rows, [placed]);
  }
</script>

{#if lost.length > 0}
  <Banner
    tone="warning"
    text="{lostInWords(lost.length)} before an export. To place one, first select a cell of its row."
    actions={lost.length > 1 ? [{ label: 'Drop All', run: () => drop(lost) }] : []}
  />
  <ul aria-label="Edits that do not fit">
    {#each lost.slice(0, MOST_LISTED) as edit (edit.stored)}
      <li>
        <span>{edit.title} <span class="soft">({edit.reason})</span></span>
        {#if isOutOfSight(edit)}
          <button class="small" onclick={() => sheet.lookAt(edit.step + 1)}>Show Its Step</button>
        {:else if row !== undefined && columnOf(edit)}
          <button class="small" disabled={busy} onclick={() => messages.attempt(() => place(edit))}>
            Place in Row {numeral(row + 1)}
          </button>
        {/if}
        <button class="small" disabled={busy} onclick={() => drop([edit])}>Drop</button>
      </li>
    {/each}
  </ul>
{/if}

<style>
  ul {
    max-height: 116px;
    margin: 0;
    padding: 0 6px 4px 34px;
    overflow-y: auto;
    background: var(--warning-wash);
    list-style: none;
  }

  li {
    display: flex;
    align-items: center;
    gap: 8px;
    min-height: 28px;

    > span {
      flex: 1;
      overflow-wrap: anywhere;
      user-select: text;
    }
  }
</style>
