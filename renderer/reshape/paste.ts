import { MOST_PASTED } from '../../engine/model/inline.ts';
import { ProblemError } from '../../engine/model/problem.ts';
import { askMain } from '../link/main.ts';
import { messages } from '../notices/messages.svelte.ts';
import { openInline } from './open-inline.ts';
import { judgePaste, type Pasted } from './pasted.ts';

export function refuseLongPaste(text: string): void {
  if (text.length > MOST_PASTED) throw new ProblemError({ kind: 'paste-too-long', most: MOST_PASTED });
}

export async function openPasted(text: string, pasted: Pasted): Promise<void> {
  refuseLongPaste(text);
  await openInline({ kind: 'text', text }, pasted.is === 'table' ? pasted.options : {});
}

/** Opens the clipboard's text as a table, whatever it looks like. */
export async function pasteAsTable(): Promise<void> {
  const clipboard = await askMain('clipboard', null);
  if (clipboard.text.trim() === '') return messages.say('The clipboard holds no text. Copy some cells first.');
  await openPasted(clipboard.text, judgePaste(clipboard, []));
}
