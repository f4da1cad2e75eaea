import {
  acceptCompletion,
  autocompletion,
  moveCompletionSelection,
  selectedCompletion,
} from '@codemirror/autocomplete';
import { defaultKeymap, history, historyKeymap, insertNewlineAndIndent } from '@codemirror/commands';
import { Compartment, EditorState } from '@codemirror/state';
import { Decoration, EditorView, keymap, placeholder, type Command } from '@codemirror/view';
import type { Column } from '../../engine/protocol/column.ts';
import type { Span } from '../../engine/protocol/problem.ts';
import { clamp } from '../grid/scroll.ts';
import { completeColumns } from './complete.ts';
import { highlighting } from './highlight.ts';
import { look } from './look.ts';

export interface EditorHooks {
  hint: string;
  columns(): Column[];
  typed(text: string): void;
  enter(): void;
  escape(): void;
}

export interface Editor {
  setText(text: string): void;
  underline(span: Span | undefined): void;
  focus(): void;
  destroy(): void;
}

const always =
  (act: () => void): Command =>
  () => {
    act();
    return true;
  };

// Nothing is selected when the list opens, so that Enter applies a formula that ends in a column's name.
const acceptFirst: Command = (view) =>
  (selectedCompletion(view.state) !== null || moveCompletionSelection(true)(view)) && acceptCompletion(view);

/** Left to itself, Chromium carries the colour of replaced text over in an inline style, which the policy refuses. */
function typeOverSelection({ inputType, data }: InputEvent, view: EditorView): boolean {
  if (inputType !== 'insertText' || data === null || view.state.selection.main.empty) return false;
  view.dispatch(view.state.replaceSelection(data), { userEvent: 'input.type', scrollIntoView: true });
  return true;
}

/** In a shadow root CodeMirror adopts its style sheets, which the page's policy allows. */
export function createEditor(host: HTMLElement, hooks: EditorHooks): Editor {
  const root = host.shadowRoot ?? host.attachShadow({ mode: 'open' });
  const mistake = new Compartment();
  const extensions = [
    history(),
    highlighting,
    look,
    mistake.of([]),
    placeholder(hooks.hint),
    EditorView.lineWrapping,
    EditorView.domEventHandlers({ beforeinput: typeOverSelection }),
    EditorView.contentAttributes.of({ 'aria-label': 'Formula' }),
    autocompletion({
      override: [(context) => completeColumns(context, hooks.columns())],
      selectOnOpen: false,
      icons: false,
      interactionDelay: 0,
    }),
    keymap.of([
      { key: 'Enter', run: always(hooks.enter), shift: insertNewlineAndIndent },
      { key: 'Escape', run: always(hooks.escape) },
      { key: 'Tab', run: acceptFirst },
      ...historyKeymap.map((binding) => ({ ...binding, preventDefault: false })),
      ...defaultKeymap.filter(({ key }) => key !== 'Mod-i'),
    ]),
    EditorView.updateListener.of(({ docChanged, state }) => docChanged && hooks.typed(state.doc.toString())),
  ];
  const view = new EditorView({ root, parent: root, extensions });

  return {
    setText(text) {
      if (text === view.state.doc.toString()) return;
      // A new state has no history, so that Undo in the emptied bar reaches the steps.
      view.setState(EditorState.create({ doc: text, extensions }));
      view.dispatch({ selection: { anchor: view.state.doc.length } });
    },
    underline(span) {
      const { length } = view.state.doc;
      // A mistake at the very end, such as a missing operand, marks the last character.
      const from = clamp(span?.from ?? 0, 0, length - 1);
      const to = clamp(span?.to ?? 0, from + 1, length);
      const mark = Decoration.mark({ class: 'mistake' });
      const marks = span && length > 0 ? EditorView.decorations.of(Decoration.set(mark.range(from, to))) : [];
      const state = EditorView.contentAttributes.of({ 'aria-invalid': String(span !== undefined) });
      view.dispatch({ effects: mistake.reconfigure([marks, state]) });
    },
    focus: () => view.focus(),
    destroy: () => view.destroy(),
  };
}
