import { always, onRows, type Actions } from '../tabs/action.ts';
import { openDialog } from '../controls/dialogs.svelte.ts';

export const LLM_ACTIONS = {
  llmColumn: onRows((sheet) => openDialog(import('./LlmDialog.svelte'), { sheet })),
  llmKeys: always(() => openDialog(import('./KeysDialog.svelte'), {})),
  forgetAnswers: always(async () => (await import('./runs.svelte.ts')).forgetAnswers()),
} satisfies Actions;
