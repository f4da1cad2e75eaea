<script lang="ts">
  import { shownDialog } from '../controls/dialogs.svelte.ts';
  import { isTyping } from '../controls/focus.ts';
  import { messages } from '../notices/messages.svelte.ts';
  import { workspace } from '../tabs/workspace.svelte.ts';
  import { belongsToText, copying, run } from './actions.ts';
  import { commandOf } from '../controls/shortcuts.ts';

  function onkeydown(event: KeyboardEvent): void {
    const command = commandOf(event, workspace.onMac);
    // macOS hands a key that the page leaves alone to the menu, which would fill cells under the user's typing.
    if (command === 'fillDown' && belongsToText(command)) event.preventDefault();
    if (!command || event.defaultPrevented || shownDialog() || belongsToText(command)) return;
    event.preventDefault();
    run(command);
  }

  const forGrid = (): boolean => !isTyping() && !shownDialog();

  function oncopy(event: ClipboardEvent): void {
    const copy = copying(workspace.sheet);
    const textChosen = getSelection()?.type === 'Range' && !document.activeElement?.matches('[role=grid]');
    if (!copy || !forGrid() || textChosen) return;
    event.preventDefault();
    void messages.attempt(copy);
  }

  function onpaste({ clipboardData }: ClipboardEvent): void {
    const [text = '', html = ''] = ['text/plain', 'text/html'].map((type) => clipboardData?.getData(type));
    if (!text || !forGrid()) return;
    void messages.attempt(async () => (await import('./paste.ts')).paste({ text, html }));
  }
</script>

<svelte:window {onkeydown} {oncopy} {onpaste} />
