import { always, type Actions } from '../tabs/action.ts';
import { openDialog } from '../controls/dialogs.svelte.ts';

export const REMOTE_ACTIONS = {
  openUrl: always(() => openDialog(import('./OpenUrlDialog.svelte'), {})),
} satisfies Actions;
