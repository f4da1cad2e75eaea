import type { Problem } from '../../engine/model/problem.ts';
import { openDialog, shownDialog } from '../controls/dialogs.svelte.ts';
import type { Tab } from '../tabs/tab.svelte.ts';

const asked = new WeakSet<Problem>();

export const askPassword = (tab: Tab, { file, lock, site }: Problem & { kind: 'needs-password' }): Promise<void> =>
  openDialog(import('./PasswordDialog.svelte'), { tab, file, lock, site });

/** Asks as soon as a tab that needs a password is on screen, but not again once the user has backed out. */
export function askPasswordOnce(tab: Tab | undefined): void {
  const problem = tab?.sheet?.viewer.problem;
  if (!tab || problem?.kind !== 'needs-password' || asked.has(problem) || shownDialog()) return;
  asked.add(problem);
  void askPassword(tab, problem);
}
