import { always, type Actions } from '../tabs/action.ts';
import { openDialog } from '../controls/dialogs.svelte.ts';
import { askMain } from '../link/main.ts';

export const HELP_ACTIONS = {
  shortcuts: always(() => openDialog(import('./ShortcutsDialog.svelte'), {})),
  about: always(async () => openDialog(import('./AboutDialog.svelte'), { about: await askMain('about', null) })),
} satisfies Actions;
