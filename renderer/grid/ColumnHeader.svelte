<script lang="ts">
  import ArrowDown from '@lucide/svelte/icons/arrow-down';
  import ArrowUp from '@lucide/svelte/icons/arrow-up';
  import ChevronDown from '@lucide/svelte/icons/chevron-down';
  import Funnel from '@lucide/svelte/icons/funnel';
  import TriangleAlert from '@lucide/svelte/icons/triangle-alert';
  import type { Column } from '../../engine/model/column.ts';
  import { explain } from '../../engine/model/problem.ts';
  import { titleOf } from '../../engine/steps/kinds/index.ts';
  import { filtersOn } from '../clean/filtered.ts';
  import { NAME_LINE, nameHeight } from '../profile/header-height.ts';
  import HeaderSlot from '../profile/HeaderSlot.svelte';
  import { moveColumn } from '../steps/columns.ts';
  import { sortOf, stepOfColumn, withSortClick } from '../tabs/step-edits.ts';
  import type { Sheet } from '../tabs/sheet.svelte.ts';
  import { workspace } from '../tabs/workspace.svelte.ts';
  import type { Rows } from '../view/rows.ts';
  import { followDrag } from '../controls/drag.ts';
  import { inRuns, rangeAt, wholeColumns } from '../cells/selection.ts';
  import TypeMark from '../cells/TypeMark.svelte';
  import { typeInBoth } from '../../engine/model/problems/terms.ts';

  const DRAGGED = 'application/x-skimsheet-column';

  interface Props {
    sheet: Sheet;
    rows: Rows;
    column: Column;
    index: number;
    /** The lines that the header has for a name. */
    nameLines: number;
  }

  const { sheet, rows, column, index, nameLines }: Props = $props();
  const place = $derived(sheet.place);
  const keys = $derived(sortOf(sheet.steps));
  const rank = $derived(keys.findIndex((key) => key.column === column.name));
  const key = $derived(keys[rank]);
  const warnings = $derived(rows.notices.filter((notice) => notice.column === column.name).map(explain));
  const computed = $derived(stepOfColumn(sheet.steps, column.name) >= 0);
  const selected = $derived(inRuns(place.runsIn(rows, 'column'), index));
  const filters = $derived(
    filtersOn(sheet.steps, column.name).map((step) =>
      step.kind === 'filter' ? (step.title ?? 'Filtered') : titleOf(step),
    ),
  );
  const about = $derived(
    [typeInBoth(column.dtype) + (computed ? ', computed' : ''), ...filters, ...warnings].join('\n'),
  );
  const lines = $derived(place.widths.linesOf(column.name, nameLines));
  let dropping = $state(false);

  const takeCursor = (): void => place.select(rangeAt({ row: place.cursorIn(rows).row, column: index }));

  function click({ ctrlKey, metaKey, shiftKey }: MouseEvent): void {
    if (ctrlKey || metaKey) {
      const wholeAlready = place.range.reach.row === Infinity;
      place.select(wholeColumns(index, index), undefined, wholeAlready ? [...place.others, place.range] : []);
    } else {
      takeCursor();
      sheet.setSteps(withSortClick(sheet.steps, column.name, shiftKey));
    }
  }

  function openMenu(x: number, y: number): void {
    if (!selected || place.range.reach.row !== Infinity) takeCursor();
    // The other columns stay selected, but what takes one column must take this one.
    else place.select(wholeColumns(index, index), undefined, [...place.others, place.range]);
    workspace.menu = { x, y, of: 'header' };
  }

  function resize(event: PointerEvent): void {
    const before = place.widths.of(column.name);
    place.followed = undefined;
    followDrag(event, ({ clientX }) => place.widths.choose(column.name, before + clientX - event.clientX));
  }

  function dragOver(event: DragEvent): void {
    dropping = event.dataTransfer?.types.includes(DRAGGED) ?? false;
    if (dropping) event.preventDefault();
  }

  function drop({ dataTransfer }: DragEvent): void {
    if (dropping) moveColumn(sheet, rows, Number(dataTransfer?.getData(DRAGGED)), index);
    dropping = false;
  }
</script>

<div
  class={['column', { selected, dropping }]}
  role="columnheader"
  aria-label={column.name}
  aria-colindex={index + 2}
  aria-sort={key && (key.descending ? 'descending' : 'ascending')}
  title="{column.name}: {about}"
  style:width="{place.widths.of(column.name)}px"
  style:height="{nameHeight(nameLines) - 1}px"
>
  <div
    class="label"
    role="presentation"
    data-column={column.name}
    draggable="true"
    onclick={click}
    oncontextmenu={({ clientX, clientY }) => openMenu(clientX, clientY)}
    ondragover={dragOver}
    ondragleave={() => (dropping = false)}
    ondrop={drop}
    ondragstart={({ dataTransfer }) => dataTransfer?.setData(DRAGGED, String(index))}
  >
    <TypeMark kind={column.kind} /><span class={['name', { computed }]} style:line-height="{NAME_LINE}px">
      {#each lines as line, at (at)}<span>{line}</span>{/each}
    </span>{#if key}
      <span class="sort" data-rank={keys.length > 1 ? rank + 1 : ''}>
        {#if key.descending}<ArrowDown size={13} />{:else}<ArrowUp size={13} />{/if}
      </span>
    {/if}
  </div>
  <button
    class={{ warned: warnings.length > 0, filtered: filters.length > 0 }}
    tabindex="-1"
    aria-label="Menu of {column.name}"
    aria-haspopup="menu"
    onclick={({ currentTarget }) => {
      const { left, bottom } = currentTarget.getBoundingClientRect();
      openMenu(left, bottom);
    }}
  >
    {#if warnings.length > 0}<TriangleAlert size={13} />{:else if filters.length > 0}<Funnel
        size={12}
        fill="currentColor"
      />{:else}<ChevronDown size={13} />{/if}
  </button>
  <div
    class="edge"
    role="presentation"
    onpointerdown={resize}
    ondblclick={() => place.widths.fit(rows, index, place.onScreen)}
  ></div>
  <HeaderSlot {sheet} {index} />
</div>

<style>
  .column {
    position: relative;
    display: flex;
    flex: none;
    align-items: center;
    border-right: 1px solid var(--line-strong);
    background: var(--chrome);
    font-weight: 600;

    &.selected {
      background: var(--accent-wash);
    }

    &:hover {
      background: var(--hover);
    }

    &.dropping {
      box-shadow: inset 0 0 0 2px var(--accent);
    }
  }

  .label {
    display: flex;
    flex: 1;
    align-items: center;
    align-self: stretch;
    gap: 4px;
    min-width: 0;
    padding-left: 6px;
  }

  .name {
    min-width: 0;

    span {
      display: block;
      overflow-x: clip;
      text-overflow: ellipsis;
      white-space: nowrap;
    }

    /* Spaces show in a name that fits its line, since they may be all that tells two names apart. */
    span:only-child {
      white-space: pre;
    }
  }

  .computed,
  .sort {
    color: var(--accent-text);
  }

  .sort {
    position: relative;
    display: flex;

    &::after {
      content: attr(data-rank);
      position: absolute;
      top: -6px;
      left: 10px;
      font-size: 9px;
    }
  }

  button {
    width: 16px;
    height: 20px;
    margin-right: 3px;
    padding: 0;
    border: 0;
    background: none;
    color: var(--text-faint);

    &.filtered {
      color: var(--accent-text);
    }

    &.warned {
      color: var(--warning);
    }
  }

  .edge {
    position: absolute;
    inset: 0 -4px 0 auto;
    z-index: 1;
    width: 7px;
    cursor: col-resize;
  }
</style>
