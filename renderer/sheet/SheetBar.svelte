<script lang="ts">
  import ChevronDown from '@lucide/svelte/icons/chevron-down';
  import { parseArea, spellArea } from '../../engine/model/areas.ts';
  import { focusGrid } from '../controls/focus.ts';
  import { shortcutOf } from '../controls/shortcuts.ts';
  import { messages } from '../notices/messages.svelte.ts';
  import type { Sheet } from '../tabs/sheet.svelte.ts';
  import { workspace } from '../tabs/workspace.svelte.ts';
  import { SHEET_ACTIONS, sheetViewOf } from './actions.ts';
  import { plainText } from './cell-text.ts';
  import { areaOf, openIn, rangeOf, type OpenSheet } from './open-sheet.svelte.ts';
  import { cellIn } from './sheet-style.ts';

  const { sheet }: { sheet: Sheet } = $props();
  const open = $derived(openIn(sheet));
  const isLines = $derived(sheetViewOf(sheet) === 'lines');

  function addressIn({ ranges, cursor, style }: OpenSheet): string {
    const [area, merge] = [
      areaOf(ranges.at(-1) ?? { anchor: cursor, reach: cursor }),
      style.merges.at(cursor.row, cursor.column),
    ];
    if (isLines) return String(cursor.row + 1);
    const isOneCell = merge && spellArea(merge) === spellArea(area);
    return spellArea(isOneCell ? areaOf({ anchor: cursor, reach: cursor }) : area);
  }

  function contentIn({ cells, cursor, style }: OpenSheet): string {
    const cell = cellIn(cells.peek(cursor.row), cursor.column);
    return (cell && (cell[3]?.formula ?? plainText(cell, style.outline))) ?? '';
  }

  const address = $derived(open ? addressIn(open) : '');

  function go(typed: string, to: OpenSheet): void {
    const wanted = typed.trim().toLowerCase();
    const row = /^\d[\d,]*$/.test(wanted) ? `A${wanted.replaceAll(',', '')}` : wanted;
    const area = to.named.find(({ name }) => name.toLowerCase() === wanted)?.area ?? parseArea(row);
    if (!area)
      return messages.say(isLines ? 'Type the number of a line.' : 'Type a cell such as B4, a range or its name.');
    to.place.select(rangeOf(area), { row: area.top, column: area.left, centred: true });
    focusGrid();
  }

  function onkeydown({ key, currentTarget }: KeyboardEvent & { currentTarget: HTMLInputElement }): void {
    if (key === 'Enter' && open) go(currentTarget.value, open);
    else if (key === 'Escape') focusGrid();
  }

  function offerNamed({ currentTarget }: MouseEvent & { currentTarget: HTMLElement }): void {
    const { left, bottom } = currentTarget.getBoundingClientRect();
    workspace.menu = { x: left, y: bottom + 2, of: 'named' };
  }
</script>

<div class="line">
  <input
    class="address"
    data-address
    data-text
    aria-label={isLines ? 'Line number' : 'Address'}
    spellcheck="false"
    value={address}
    onfocus={({ currentTarget }) => currentTarget.select()}
    onblur={({ currentTarget }) => (currentTarget.value = address)}
    {onkeydown}
  />
  <input
    class="grow"
    aria-label={isLines ? 'Line' : 'Cell content'}
    readonly
    value={open ? contentIn(open).replace(/\r?\n/g, ' ↵ ') : ''}
  />
  {#if !isLines}
    <button
      title="Read the selected cells as the table ({shortcutOf('useAsTable', workspace.onMac)})"
      onclick={() => SHEET_ACTIONS.useAsTable()?.()}
    >
      Use as Table
    </button>
    {#if open?.named.length}
      <button aria-haspopup="menu" title="The sheet’s tables and named ranges" onclick={offerNamed}>
        Named<ChevronDown size={11} />
      </button>
    {/if}
  {/if}
</div>

<style>
  div {
    flex: 1;
    padding-top: 1px;
  }

  input {
    background: var(--surface);
  }

  .address {
    width: 104px;
  }
</style>
