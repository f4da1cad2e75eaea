import type { Problem } from '../../engine/model/problem.ts';
import type { ReadOptions } from '../../engine/model/read-options.ts';
import { openDialog } from '../controls/dialogs.svelte.ts';
import type { MessageAction } from './messages.svelte.ts';

/**
 * A button for each of a problem's fixes. A guessed encoding has just one, which opens the list of the other encodings.
 */
export function actionsFor(problem: Problem, apply: (options: ReadOptions) => void): MessageAction[] {
  if (problem.kind !== 'guessed-encoding')
    return (problem.fixes ?? []).map(({ label, options }) => ({ label, run: () => apply(options) }));
  const props = { previews: problem.previews, onchoose: (encoding: string) => apply({ encoding }) };
  return [{ label: 'Other Encodings…', run: () => openDialog(import('./EncodingDialog.svelte'), props) }];
}
