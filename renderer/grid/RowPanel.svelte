<script lang="ts">
  import ChevronLeft from '@lucide/svelte/icons/chevron-left';
  import ChevronRight from '@lucide/svelte/icons/chevron-right';
  import X from '@lucide/svelte/icons/x';
  import type { Cell } from '../../engine/model/column.ts';
  import { explain, problemOf, type Problem } from '../../engine/model/problem.ts';
  import { numeral } from '../../engine/model/problems/wording.ts';
  import { focusGrid } from '../controls/focus.ts';
  import IconButton from '../controls/IconButton.svelte';
  import { workspace } from '../tabs/workspace.svelte.ts';
  import { mayBeCut } from '../view/fetch-cells.ts';
  import { PAGE_COLUMNS } from '../view/pages.ts';
  import type { Rows } from '../view/rows.ts';
  import type { GridPosition } from '../cells/place.svelte.ts';
  import { marksIn } from './cell-marks.ts';
  import RowField from './RowField.svelte';
  import { rangeAt } from '../cells/selection.ts';

  /** A wide row is shown so many columns at a time. */
  const FIELDS = 2 * PAGE_COLUMNS;
  const FILTER_FROM = 12;

  const { rows, place }: { rows: Rows; place: GridPosition } = $props();
  const row = $derived(place.cursorIn(rows).row);
  const cursor = $derived(place.cursorIn(rows).column);
  const columns = $derived(rows.columns);
  const empty = $derived(rows.count === 0);
  let filter = $state('');
  const listed = $derived(
    columns.flatMap((column, index) =>
      column.name.toLowerCase().includes(filter.toLowerCase()) ? { column, index } : [],
    ),
  );
  const cursorAt = $derived(
    Math.max(
      0,
      listed.findIndex(({ index }) => index === cursor),
    ),
  );
  let first = $derived(Math.min(listed.length, cursorAt - (cursorAt % FIELDS)));
  const fields = $derived(empty ? [] : listed.slice(first, first + FIELDS));
  /**
   * The columns whose cells the grid lacks or has cut short. They are joined into a string, so that the same ones are
   * not fetched twice.
   */
  const lacking = $derived(
    fields
      .map(({ index }) => index)
      .filter((index) => {
        const cell = place.cellAt(rows, row, index);
        return cell === undefined || mayBeCut(cell);
      })
      .join(),
  );
  let read = $state.raw<{ cells?: Record<number, Cell>; problem?: Problem }>({});

  async function readWhole(row: number, indices: number[], signal: AbortSignal): Promise<void> {
    const cells: Record<number, Cell> = {};
    for (const firstColumn of indices) {
      if (firstColumn in cells) continue;
      const last = indices.findLast((index) => index < firstColumn + PAGE_COLUMNS) ?? firstColumn;
      const [values = []] = await rows.read(
        { first: row, count: 1, firstColumn, columnCount: last - firstColumn + 1 },
        signal,
      );
      values.forEach((cell, across) => indices.includes(firstColumn + across) && (cells[firstColumn + across] = cell));
      if (!signal.aborted) read = { cells: { ...cells } };
    }
  }

  $effect(() => {
    const controller = new AbortController();
    read = {};
    readWhole(row, lacking ? lacking.split(',').map(Number) : [], controller.signal).catch((error: unknown) => {
      if (problemOf(error).kind !== 'cancelled') read = { problem: problemOf(error) };
    });
    return () => controller.abort();
  });

  function close(): void {
    workspace.cellPanel = false;
    focusGrid();
  }
</script>

<!-- svelte-ignore a11y_no_noninteractive_element_interactions -->
<section aria-label="Row details" onkeydown={({ key }) => key === 'Escape' && focusGrid()}>
  <div class="panel-head">
    <h2 class="clipped grow">{empty ? 'Row' : `Row ${numeral(row + 1)}`}</h2>
    {#if listed.length > FIELDS}
      <span class="soft range">{numeral(first + 1)}–{numeral(first + fields.length)} of {numeral(listed.length)}</span>
      <IconButton label="Earlier columns" icon={ChevronLeft} onclick={() => (first = Math.max(0, first - FIELDS))} />
      <IconButton
        label="Later columns"
        icon={ChevronRight}
        onclick={() => first + FIELDS < listed.length && (first += FIELDS)}
      />
    {/if}
    <IconButton label="Close the row details" icon={X} onclick={close} />
  </div>
  {#if columns.length >= FILTER_FROM || filter}
    <input
      bind:value={filter}
      data-text
      aria-label="Filter the columns by name"
      placeholder="Filter columns"
      spellcheck="false"
    />
  {/if}
  <!-- svelte-ignore a11y_no_noninteractive_tabindex -->
  <div class="fields" role="group" aria-label="Values" tabindex="0">
    {#if read.problem}<p role="alert">{explain(read.problem)}</p>{/if}
    {#if fields.length > 0}
      <dl>
        {#each fields as { column, index } (index)}
          <RowField
            {column}
            cell={read.cells && index in read.cells ? read.cells[index] : place.cellAt(rows, row, index)}
            old={marksIn(rows, row)?.(index)?.old}
            current={index === cursor}
            onchoose={() => (place.select(rangeAt({ row, column: index }), { row, column: index }), focusGrid())}
          />
        {/each}
      </dl>
    {:else}
      <p class="soft">{empty ? 'There are no rows.' : 'No column has that in its name.'}</p>
    {/if}
  </div>
</section>

<style>
  .range {
    font-variant-numeric: tabular-nums;
    white-space: nowrap;
  }

  input {
    flex: none;
    height: 24px;
    margin: 6px 8px;
  }

  .fields {
    flex: 1;
    overflow-y: auto;
    background: var(--surface);
    outline-offset: -2px;
  }

  dl {
    margin: 0;
  }

  p {
    padding: 8px 12px;
  }
</style>
