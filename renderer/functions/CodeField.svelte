<script lang="ts">
  import { closeBrackets } from '@codemirror/autocomplete';
  import { defaultKeymap, history, historyKeymap } from '@codemirror/commands';
  import { javascriptLanguage } from '@codemirror/lang-javascript';
  import { bracketMatching, indentOnInput, syntaxHighlighting } from '@codemirror/language';
  import { Prec } from '@codemirror/state';
  import { EditorView, keymap, lineNumbers } from '@codemirror/view';
  import { untrack } from 'svelte';
  import { colours } from '../editor/highlight.ts';
  import { look } from '../editor/look.ts';
  import { typeOverSelection } from '../editor/type-over.ts';

  /** `code` is read once. */
  let { code = $bindable() }: { code: string } = $props();

  const boxed = EditorView.theme({
    '&': { height: '230px', maxHeight: 'none' },
    '.cm-gutters': { border: 'none', background: 'none', color: 'var(--text-soft)' },
  });

  function attachEditor(host: HTMLElement): () => void {
    const root = host.attachShadow({ mode: 'open' });
    const extensions = [
      [javascriptLanguage, syntaxHighlighting(colours), bracketMatching(), closeBrackets(), indentOnInput()],
      [history(), lineNumbers(), look, Prec.high(boxed), EditorView.lineWrapping],
      keymap.of([...historyKeymap, ...defaultKeymap.filter(({ key }) => key !== 'Escape' && key !== 'Mod-Enter')]),
      typeOverSelection,
      EditorView.contentAttributes.of({ 'aria-label': 'JavaScript', tabindex: '0' }),
      EditorView.updateListener.of(({ docChanged, state }) => docChanged && (code = state.doc.toString())),
    ];
    const view = new EditorView({ root, parent: root, doc: untrack(() => code), extensions });
    return () => view.destroy();
  }
</script>

<div class="well" data-text {@attach attachEditor}></div>

<style>
  div {
    overflow: hidden;
    cursor: text;
    user-select: text;

    &:focus-within {
      border-color: var(--accent);
    }
  }
</style>
