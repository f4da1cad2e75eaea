import {
  acceptCompletion,
  closeCompletion,
  moveCompletionSelection,
  selectedCompletion,
} from '@codemirror/autocomplete';
import { defaultKeymap, history, historyKeymap, insertNewlineAndIndent } from '@codemirror/commands';
import { bracketMatching } from '@codemirror/language';
import { Compartment, EditorState } from '@codemirror/state';
import { Decoration, EditorView, keymap, placeholder, type Command } from '@codemirror/view';
import type { Span } from '../../engine/model/problem.ts';
import { clamp } from '../controls/scroll.ts';
import { completion } from './complete.ts';
import { highlighting } from './highlight.ts';
import { look } from './look.ts';
import { pickedName } from './pick.ts';
import { signatureHelp } from './signature.ts';
import type { FormulaContext } from './suggest.ts';
import { typeOverSelection } from './type-over.ts';

export interface EditorHooks {
  hint: string;
  context(): FormulaContext;
  typed(text: string): void;
  enter(): void;
  escape(): void;
}

export interface Editor {
  setText(text: string): void;
  underline(span: Span | undefined): void;
  /** Types a column's name at the cursor. */
  pick(name: string): void;
  focus(): void;
  destroy(): void;
}

const always =
  (act: () => void): Command =>
  () => {
    act();
    return true;
  };

const acceptFirst: Command = (view) =>
  (selectedCompletion(view.state) !== null || moveCompletionSelection(true)(view)) && acceptCompletion(view);

/** In a shadow root CodeMirror adopts its style sheets, which the page's policy allows. */
export function createEditor(host: HTMLElement, hooks: EditorHooks): Editor {
  const root = host.shadowRoot ?? host.attachShadow({ mode: 'open' });
  const mistake = new Compartment();
  const enter: Command = (view) => {
    closeCompletion(view);
    hooks.enter();
    return true;
  };
  const extensions = [
    history(),
    highlighting,
    bracketMatching(),
    look,
    mistake.of([]),
    placeholder(hooks.hint),
    EditorView.lineWrapping,
    typeOverSelection,
    EditorView.contentAttributes.of({ 'aria-label': 'Formula' }),
    completion(hooks.context),
    signatureHelp(() => hooks.context().tables),
    keymap.of([
      { key: 'Enter', run: enter, shift: insertNewlineAndIndent },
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
    pick(name) {
      const { state } = view;
      const { from, to } = state.selection.main;
      const names = hooks.context().columns.map((column) => column.name);
      const text = pickedName(name, state.sliceDoc(0, from), state.sliceDoc(to), names);
      view.dispatch(state.replaceSelection(text), { scrollIntoView: true });
      view.focus();
    },
    focus: () => view.focus(),
    destroy: () => view.destroy(),
  };
}
