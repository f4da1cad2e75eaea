<script lang="ts">
  import type { Component } from 'svelte';
  import { COMMANDS, type Command } from '../../engine/model/commands.ts';
  import { workspace } from '../tabs/workspace.svelte.ts';
  import { canRun, run } from './actions.ts';
  import { shortcutOf } from '../controls/shortcuts.ts';

  interface Props {
    command: Command;
    icon: Component<{ size: number }>;
    /** `icon` shows no label. */
    look?: 'icon' | 'plain' | 'quiet' | 'primary';
    /** In place of the command's own label. */
    word?: string;
    pressed?: boolean;
  }

  const { command, icon: Icon, look = 'icon', word, pressed }: Props = $props();
  const { label } = $derived(COMMANDS[command]);
  const shortcut = $derived(shortcutOf(command, workspace.onMac));
</script>

<button
  class={look}
  aria-label={look === 'icon' ? label : undefined}
  aria-pressed={pressed}
  title={shortcut ? `${label} (${shortcut})` : label}
  disabled={!canRun(command)}
  onclick={() => run(command)}
>
  <Icon size={15} />{#if look !== 'icon'}<span class="word">{word ?? label}</span>{/if}
</button>
