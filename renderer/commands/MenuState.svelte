<script lang="ts">
  import { COMMANDS, type Command } from '../../engine/model/commands.ts';
  import { shownDialog } from '../controls/dialogs.svelte.ts';
  import { askMain } from '../link/main.ts';
  import { workspace } from '../tabs/workspace.svelte.ts';
  import { canRun } from './actions.ts';

  let inField = $state(false);
  const typing = $derived(inField || Boolean(workspace.sheet?.draft.text));

  function applies(command: Command): boolean {
    // While the user types, Undo and Redo apply to the text.
    if (typing && (command === 'undo' || command === 'redo')) return true;
    return !shownDialog() && canRun(command);
  }

  // Joined into a string, so that main is told only when the list changes.
  const greyed = $derived((Object.keys(COMMANDS) as Command[]).filter((command) => !applies(command)).join(' '));
  $effect(() => void askMain('greyOut', { commands: greyed.split(' ') }));

  // Deferred, since the focus also moves while Svelte removes an element, when no state may be set.
  const noteFocus = (): void =>
    queueMicrotask(() => (inField = document.activeElement?.matches('input:not([type=checkbox]), textarea') ?? false));
</script>

<svelte:window onfocusin={noteFocus} onfocusout={noteFocus} />
