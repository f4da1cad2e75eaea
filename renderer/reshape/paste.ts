import { MOST_PASTED } from '../../engine/model/inline.ts';
import { ProblemError } from '../../engine/model/problem.ts';
import { applyDraft, columnNames } from '../editor/apply.ts';
import { askMain } from '../link/main.ts';
import { messages } from '../notices/messages.svelte.ts';
import { workspace } from '../tabs/workspace.svelte.ts';
import { openInline } from './open-inline.ts';
import { judgePaste, type Clipboard, type Pasted } from './pasted.ts';

async function openPasted(text: string, pasted: Pasted): Promise<void> {
  if (text.length > MOST_PASTED) throw new ProblemError({ kind: 'paste-too-long', most: MOST_PASTED });
  await openInline({ kind: 'text', text }, pasted.is === 'table' ? pasted.options : {});
}

/** A table opens in a new tab, and Polars code adds its steps to the table on screen. */
export async function paste(clipboard: Clipboard): Promise<void> {
  const { sheet } = workspace;
  const pasted = judgePaste(clipboard, sheet ? columnNames(sheet) : []);
  if (pasted.is === 'table') return openPasted(clipboard.text, pasted);
  if (pasted.is === 'neither')
    return messages.say(
      'Paste a table to open it in a new tab, or Polars code, such as df.filter(…), to add its steps.',
    );
  if (!sheet) return messages.say('Open a table first. Pasted Polars code then adds its steps to it.');
  sheet.presentation.chosen = 'table';
  // By way of the formula bar, where a mistake in it can be seen and mended.
  sheet.draft.clear();
  sheet.draft.type(clipboard.text.replaceAll('\r\n', '\n'));
  await applyDraft(sheet);
}

/** Whatever the text looks like. */
export async function pasteAsTable(): Promise<void> {
  const clipboard = await askMain('clipboard', null);
  if (clipboard.text.trim() === '') return messages.say('The clipboard holds no text. Copy some cells first.');
  await openPasted(clipboard.text, judgePaste(clipboard, []));
}
