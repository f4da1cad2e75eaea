// A line above the editor on the function whose brackets the cursor is in.
import type { Extension } from '@codemirror/state';
import { showTooltip } from '@codemirror/view';
import { textElement } from './complete.ts';
import { entryOf } from './members.ts';
import { cursorContextOf } from './cursor-context.ts';

export const signatureHelp = (tables: () => string[]): Extension =>
  showTooltip.compute(['doc', 'selection'], (state) => {
    const { call } = cursorContextOf(state.sliceDoc(0, state.selection.main.head));
    const entry = call && entryOf(call, tables());
    if (!entry) return null;
    const create = () => {
      const dom = Object.assign(document.createElement('div'), { className: 'signature' });
      dom.append(
        textElement('code', entry.name + entry.signature),
        textElement('span', entry.help.replaceAll('`', '')),
      );
      return { dom };
    };
    return { pos: 0, above: true, create };
  });
