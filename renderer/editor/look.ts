import { EditorView } from '@codemirror/view';

export const look = EditorView.theme({
  '&': { maxHeight: '35vh' },
  '&.cm-focused': { outline: 'none' },
  '.cm-scroller': { font: '12.5px/18px var(--mono)', overflow: 'auto' },
  '.cm-content': { padding: '4px 0', caretColor: 'var(--text)' },
  '.cm-line': { padding: '0 4px' },
  '.cm-placeholder': { color: 'var(--text-faint)', whiteSpace: 'nowrap' },
  '.mistake': { textDecoration: 'underline wavy var(--error)', textDecorationSkipInk: 'none' },
  '.cm-tooltip.cm-tooltip-autocomplete': {
    padding: '4px',
    border: '1px solid var(--line-strong)',
    borderRadius: '6px',
    background: 'var(--raised)',
    boxShadow: 'var(--shadow)',
    '& > ul': { font: '12.5px var(--mono)' },
    '& > ul > li': { display: 'flex', padding: '4px 8px', borderRadius: '4px', whiteSpace: 'pre' },
    '& > ul > li[aria-selected]': { background: 'var(--accent-wash)', color: 'inherit' },
  },
  '.cm-completionMatchedText': { color: 'var(--accent-text)', fontWeight: '600', textDecoration: 'none' },
  '.cm-completionDetail': { marginLeft: 'auto', paddingLeft: '24px', color: 'var(--text-soft)', fontStyle: 'normal' },
});
