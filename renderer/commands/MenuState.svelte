<script lang="ts">
  import { COMMANDS, type Command } from '../../engine/model/commands.ts';
  import { shownDialog } from '../controls/dialogs.svelte.ts';
  import { askMain } from '../link/main.ts';
  import { workspace } from '../tabs/workspace.svelte.ts';
  import { canRun } from './actions.ts';

  let inField = $state(false);
  const typing = $derived(inField || Boolean(workspace.sheet?.draft.text));

  function applies(command: Command): boolean {
    // In text, these two edit the text.
    if (typing && (command === 'undo' || command === 'redo')) return true;
    return !shownDialog() && canRun(command);
  }

  // As text, so that main hears only of a change.
  const greyed = $derived((Object.keys(COMMANDS) as Command[]).filter((command) => !applies(command)).join(' '));
  $effect(() => void askMain('greyOut', { commands: greyed.split(' ') }));

  // Later, since the focus also moves while Svelte takes an element away, when no state may be set.
  const noteFocus = (): void =>
    queueMicrotask(() => (inField = document.activeElement?.matches('input:not([type=checkbox]), textarea') ?? false));
</script>

<svelte:window onfocusin={noteFocus} onfocusout={noteFocus} />
