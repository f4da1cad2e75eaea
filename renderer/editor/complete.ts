// The list of suggestions, as CodeMirror shows it.
import { autocompletion, pickedCompletion, type Completion } from '@codemirror/autocomplete';
import type { Extension } from '@codemirror/state';
import { EditorView } from '@codemirror/view';
import { suggest, type Suggestion, type FormulaContext } from './suggest.ts';

export function textElement(tag: 'code' | 'p' | 'span', text: string): HTMLElement {
  return Object.assign(document.createElement(tag), { textContent: text });
}

function card({ label, about }: Suggestion): HTMLElement | null {
  if (!about) return null;
  const element = document.createElement('div');
  const help = about.help.replaceAll('`', '');
  element.append(
    textElement('code', label + about.signature),
    textElement('p', help),
    textElement('code', about.example),
  );
  return element;
}

const wordsIn = ({ label }: Completion): number => label.split('_').length;

function completionOf(suggestion: Suggestion): Completion {
  const { label, detail, insert, inside, rank, about } = suggestion;
  return {
    label,
    detail,
    boost: rank,
    info: about && (() => card(suggestion)),
    apply: (view, completion, from, to) =>
      view.dispatch({
        changes: { from, to, insert },
        selection: { anchor: from + insert.length - (inside ? 1 : 0) },
        userEvent: 'input.complete',
        annotations: pickedCompletion.of(completion),
      }),
  };
}

/** A screen reader's user must be able to reach whatever scrolls. */
const reachable = EditorView.updateListener.of(({ view }) =>
  view.dom.querySelector('[role=listbox]')?.setAttribute('tabindex', '0'),
);

export const completion = (context: () => FormulaContext): Extension => [
  reachable,
  autocompletion({
    override: [
      async ({ state, pos, explicit }) => {
        const found = await suggest(state.doc.toString(), pos, explicit, context());
        return found
          ? { from: found.from, options: found.items.map(completionOf), validFor: /^[\p{L}\p{N}_]*$/u }
          : null;
      },
    ],
    // Nothing is selected when the list opens, so that Enter applies a formula that ends in a column's name.
    selectOnOpen: false,
    icons: false,
    interactionDelay: 0,
    // `round` is wanted more often than the twenty names that start with `rolling_`.
    compareCompletions: (a, b) => wordsIn(a) - wordsIn(b) || a.label.localeCompare(b.label),
  }),
];
