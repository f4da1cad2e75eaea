<script lang="ts">
  import { flushSync } from 'svelte';
  import { on } from 'svelte/events';
  import { isNumeric } from '../../../engine/model/column.ts';
  import { shownDialog } from '../../controls/dialogs.svelte.ts';
  import Progress from '../../controls/Progress.svelte';
  import { messages } from '../../notices/messages.svelte.ts';
  import { hintFor } from '../../../engine/steps/parts/typed-cell.ts';
  import type { Sheet } from '../../tabs/sheet.svelte.ts';
  import { positionAfterKey } from '../keys.ts';
  import { ROW_HEIGHT, type GridGeometry } from '../geometry.svelte.ts';
  import { sizeOf } from '../../cells/place.svelte.ts';
  import { clamp } from '../../controls/scroll.ts';
  import { rangeAt, within } from '../../cells/selection.ts';
  import { editCell, editingOf, resumeTyping, type Editing } from './editing.svelte.ts';
  import { clearCells } from './range-edits.ts';

  const { sheet, layout, grid }: { sheet: Sheet; layout: GridGeometry; grid: HTMLElement } = $props();
  const id = $props.id();
  const editing = $derived(editingOf(sheet));
  const index = $derived(editing?.index ?? -1);
  const column = $derived(sheet.rows?.columns[index]);
  /** The grid shows a previewed column, which is in no step yet. */
  const previewing = $derived(layout.rows !== sheet.rows);

  const edit = (overwriting: boolean): void => void messages.attempt(() => editCell(sheet, overwriting));

  function gridKey(event: KeyboardEvent): void {
    const { key, ctrlKey, metaKey, altKey, shiftKey, target } = event;
    if (target !== grid || previewing || shownDialog() || !sheet.rows) return;
    // Windows reports AltGr as Ctrl and Alt, and Option types letters on a Mac.
    const typing = !metaKey && (ctrlKey ? altKey : !altKey || /[^\w ]/.test(key));
    if (key === 'Delete' && !shiftKey && !ctrlKey) clearCells(sheet, sheet.rows);
    else if (typing && /^(\S|Dead|Process|Backspace)$/u.test(key)) edit(true);
  }

  function gridDoubleClick({ target }: MouseEvent): void {
    if (target instanceof HTMLElement && target.role === 'gridcell' && !previewing) edit(false);
  }

  $effect(() => on(grid, 'keydown', gridKey));
  $effect(() => on(grid, 'dblclick', gridDoubleClick));
  $effect(() => {
    if (editing && !column) editing.close();
  });
  $effect(() => resumeTyping(sheet));
  $effect(() => {
    // A restart shows the last step, where the same row number may be another record.
    if (editing && column && sheet.history.ahead === 0)
      sheet.typing = { row: editing.row, column: editing.name, text: editing.text };
  });

  /** Returns the focus to the grid synchronously, so that a quick typist loses no key. */
  function leave(row: number, column: number, arrow?: string): void {
    const wanted = arrow && positionAfterKey(arrow, false, { row, column }, 0);
    const position = wanted && within(wanted, sizeOf(layout.rows));
    if (position) sheet.place.select(rangeAt(position), position);
    grid.focus();
    flushSync();
  }

  function onkeydown(event: KeyboardEvent, open: Editing): void {
    const { key, shiftKey, altKey, isComposing } = event;
    const [row, column] = [open.row, index];
    const commit = (arrow: string): void => open.commit(() => leave(row, column, arrow));
    if (isComposing) return;
    if (key === 'Escape') {
      open.close();
      leave(row, column);
    } else if (key === 'Enter' && altKey) document.execCommand('insertText', false, '\n');
    else if (key === 'Enter') commit(shiftKey ? 'ArrowUp' : 'ArrowDown');
    else if (key === 'Tab') commit(shiftKey ? 'ArrowLeft' : 'ArrowRight');
    else if (open.overwriting && /^Arrow(Up|Down)$/.test(key) && !open.text.includes('\n')) commit(key);
    else return;
    event.preventDefault();
  }

  function onblur(open: Editing): void {
    // The field is also blurred as it is removed, and when the user looks at another window.
    queueMicrotask(() => editingOf(open.sheet) === open && document.hasFocus() && open.commit(() => {}));
  }

  function takeFocus(field: HTMLTextAreaElement): void {
    field.focus({ preventScroll: true });
    field.setSelectionRange(field.value.length, field.value.length);
  }
</script>

{#if editing && column}
  {const open = $derived(editing)}
  {const width = $derived(Math.min(sheet.place.widths.of(column.name), layout.across.viewport))}
  {const left = $derived(clamp(layout.gutter + layout.leftOf(index), layout.gutter, layout.width - width))}
  {const top = $derived(layout.headerHeight + clamp(layout.topOf(open.row), 0, layout.down.viewport - ROW_HEIGHT))}
  {const low = $derived(layout.height - top < 5 * ROW_HEIGHT)}
  {#key open}
    <div
      class={['editor', { low }]}
      style:left="{left}px"
      style:top={low ? undefined : `${top}px`}
      style:bottom={low ? `calc(100% - ${top + ROW_HEIGHT}px)` : undefined}
      style:max-width="{layout.width - left}px"
      style:max-height="{low ? top : layout.height - top}px"
    >
      <textarea
        bind:value={open.text}
        class={{ numeric: isNumeric(column.kind) }}
        style:min-width="{width}px"
        data-text
        aria-label="{column.name}, row {open.row + 1}"
        aria-invalid={open.misfit !== undefined}
        aria-describedby={open.misfit && id}
        placeholder={column.kind === 'text' ? '' : hintFor(column.kind)}
        spellcheck="false"
        onbeforeinput={(event) => open.checking && event.preventDefault()}
        oninput={() => (open.misfit = undefined)}
        onkeydown={(event) => onkeydown(event, open)}
        onblur={() => editing && onblur(editing)}
        {@attach takeFocus}></textarea>
      {#if open.checking}
        <p><Progress label="Checking the value" fraction={undefined} /></p>
      {:else if open.misfit}
        <p {id} class="misfit" role="alert" style:margin-left="{Math.min(0, layout.width - left - 304)}px">
          {open.misfit}
        </p>
      {/if}
    </div>
  {/key}
{/if}

<style>
  .editor {
    position: absolute;
    z-index: 3;
    display: flex;
    flex-direction: column;
    align-items: start;
    gap: 4px;

    &.low {
      flex-direction: column-reverse;
    }
  }

  textarea {
    max-width: min(100%, 560px);
    min-height: 24px;
    max-height: 280px;
    margin: 0;
    padding: 3px 9px 3px 8px;
    border: 0;
    background: var(--raised);
    box-shadow: var(--shadow);
    color: inherit;
    font: inherit;
    font-variant-numeric: tabular-nums;
    line-height: 18px;
    outline: 2px solid var(--accent);
    outline-offset: -2px;
    field-sizing: content;
    resize: none;

    &::placeholder {
      color: var(--text-faint);
    }

    &[aria-invalid='true'] {
      outline-color: var(--error);
    }
  }

  p {
    flex: none;
    padding: 6px 10px;
    border: 1px solid var(--line-strong);
    border-radius: 5px;
    background: var(--raised);
    box-shadow: var(--shadow);

    &.misfit {
      width: 300px;
      border-color: var(--error);
      background: var(--error-wash);
      overflow-wrap: anywhere;
    }
  }
</style>
