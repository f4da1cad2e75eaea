import { applyDraft, columnNames } from '../editor/apply.ts';
import { gridTools } from '../grid/lazy.ts';
import { messages } from '../notices/messages.svelte.ts';
import { openPasted, refuseLongPaste } from '../reshape/paste.ts';
import { cellsOf, judgePaste, type Clipboard } from '../reshape/pasted.ts';
import { showsSheet } from '../sheet/actions.ts';
import { workspace } from '../tabs/workspace.svelte.ts';

/** Cells go over the selection of the table on screen, or else open in a new tab. Polars code adds its steps. */
export async function paste(clipboard: Clipboard): Promise<void> {
  const [{ sheet }, { text }] = [workspace, clipboard];
  const pasted = judgePaste(clipboard, sheet ? columnNames(sheet) : []);
  if (pasted.is !== 'code' && sheet?.rows && !showsSheet(sheet)) {
    refuseLongPaste(text);
    const asTable = { label: 'Paste as New Table', run: () => messages.attempt(() => openPasted(text, pasted)) };
    const { pasteOver } = await gridTools.load();
    return pasteOver(sheet, sheet.rows, cellsOf(text), pasted.is === 'table' ? asTable : undefined);
  }
  if (pasted.is === 'table') return openPasted(text, pasted);
  if (pasted.is === 'neither')
    return messages.say(
      'Paste a table to open it in a new tab, or Polars code, such as df.filter(…), to add its steps.',
    );
  if (!sheet) return messages.say('Open a table first. Pasted Polars code then adds its steps to it.');
  sheet.presentation.chosen = 'table';
  // Goes through the formula bar, where a mistake in the code can be seen and corrected.
  sheet.draft.clear();
  sheet.draft.type(text.replaceAll('\r\n', '\n'));
  await applyDraft(sheet);
}
