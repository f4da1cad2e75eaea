<script lang="ts">
  import { untrack } from 'svelte';
  import { focusGrid } from '../controls/focus.ts';
  import { afterPaint } from '../link/paint.ts';
  import type { Sheet } from '../tabs/sheet.svelte.ts';
  import { applyDraft } from './apply.ts';
  import type { Editor } from './codemirror.ts';

  const HINT = "total = qty * price adds a column; region == 'north' filters";

  const { sheet }: { sheet: Sheet } = $props();
  let editor = $state.raw<Editor>();

  function attachEditor(host: HTMLElement): () => void {
    void afterPaint().then(async () => {
      const { createEditor } = await import('./codemirror.ts');
      if (!host.isConnected) return;
      editor = createEditor(host, {
        hint: HINT,
        columns: () => sheet.rows?.columns ?? [],
        typed: (text) => untrack(() => sheet.draft.type(text)),
        enter: () => void applyDraft(sheet),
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

<div
  data-formula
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
