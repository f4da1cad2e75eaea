<script lang="ts">
  import { untrack } from 'svelte';
  import { focusGrid } from '../controls/focus.ts';
  import { afterPaint } from '../link/paint.ts';
  import type { Sheet } from '../tabs/sheet.svelte.ts';
  import { applyDraft } from './apply.ts';
  import type { Editor } from './codemirror.ts';
  import { formulaContextOf } from './formula-context.ts';

  const HINT = '=qty * price adds a column; region = "north" filters';

  const { sheet }: { sheet: Sheet } = $props();
  let editor = $state.raw<Editor>();
  /** The bar has the focus only because Enter was pressed in it, so a click on a header should sort as usual. */
  let entered = false;
  let picked: string | undefined;

  /** While a formula is being written, a click on a header inserts its name, and neither sorts nor takes the focus. */
  function startPick(event: PointerEvent): void {
    const { text, applying } = sheet.draft;
    // A formula that has been entered stays in the bar while it is checked.
    const writing =
      document.activeElement?.matches('[data-formula]') && (text !== '' || !entered) && applying?.text !== text;
    const label = event.target instanceof Element ? event.target.closest<HTMLElement>('[data-column]') : null;
    picked = writing && event.button === 0 ? label?.dataset.column : undefined;
    if (picked === undefined) return;
    event.preventDefault();
    event.stopPropagation();
  }

  function endPick(event: MouseEvent): void {
    if (picked === undefined) return;
    event.stopPropagation();
    editor?.pick(picked);
    picked = undefined;
  }

  function attachEditor(host: HTMLElement): () => void {
    void afterPaint().then(async () => {
      const { createEditor } = await import('./codemirror.ts');
      if (!host.isConnected) return;
      editor = createEditor(host, {
        hint: HINT,
        context: () => untrack(() => formulaContextOf(sheet)),
        typed: (text) => untrack(() => sheet.draft.type(text)),
        enter() {
          entered = true;
          void applyDraft(sheet);
        },
        escape() {
          sheet.draft.clear();
          focusGrid();
        },
      });
      if (document.activeElement === host) editor.focus();
    });
    return () => editor?.destroy();
  }

  $effect(() => editor?.setText(sheet.draft.text));
  $effect(() => editor?.underline(sheet.draft.mistake?.span));
</script>

<svelte:window onpointerdowncapture={startPick} onclickcapture={endPick} />

<div
  data-formula
  role="presentation"
  onpointerdown={() => (entered = false)}
  onfocusin={() => (entered = false)}
  tabindex="-1"
  onfocus={({ currentTarget }) => currentTarget.shadowRoot?.activeElement ?? editor?.focus()}
  {@attach attachEditor}
></div>

<style>
  div {
    flex: 1;
    min-width: 0;
    min-height: 26px;
    outline: none;
    cursor: text;
    user-select: text;
  }
</style>
