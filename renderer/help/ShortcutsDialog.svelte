<script lang="ts">
  import X from '@lucide/svelte/icons/x';
  import { COMMANDS, MENUS, type Command } from '../../engine/model/commands.ts';
  import { keysOf, spelled } from '../controls/shortcuts.ts';
  import IconButton from '../controls/IconButton.svelte';
  import Popup from '../controls/Popup.svelte';
  import { workspace } from '../tabs/workspace.svelte.ts';
  import { LOCAL_KEYS, type KeyGroup } from './local-keys.ts';

  const { onMac } = workspace;
  const commands = Object.keys(COMMANDS) as Command[];
  const groups: KeyGroup[] = [
    ...MENUS.map((name) => ({
      name,
      keys: commands
        .filter((command) => COMMANDS[command].menu === name && keysOf(command).length > 0)
        .map((command) => ({ does: COMMANDS[command].label.replace('…', ''), keys: keysOf(command) })),
    })),
    ...LOCAL_KEYS,
  ].filter(({ keys }) => keys.length > 0);
  let popup: Popup;
</script>

<Popup bind:this={popup} label="Keyboard Shortcuts" width={960}>
  <header class="line">
    <h2 class="grow">Keyboard Shortcuts</h2>
    <IconButton label="Close" icon={X} onclick={() => popup.close()} />
  </header>
  <!-- svelte-ignore a11y_no_noninteractive_tabindex (so that the keys can scroll it) -->
  <section aria-label="Shortcuts" tabindex="0">
    <div class="columns">
      {#each groups as { name, keys } (name)}
        <div class="group">
          <h3>{name}</h3>
          <dl>
            {#each keys as { does, keys: presses } (does)}
              <div class="line">
                <dt class="grow">{does}</dt>
                <dd><kbd>{presses.map((press) => spelled(press, onMac)).join(', ')}</kbd></dd>
              </div>
            {/each}
          </dl>
        </div>
      {/each}
    </div>
  </section>
</Popup>

<style>
  header {
    padding: 10px 12px 10px 20px;
    border-bottom: 1px solid var(--line-strong);
  }

  h2 {
    font-size: 14px;
  }

  section {
    padding: 16px 20px 0;
    overflow-y: auto;
    outline-offset: -2px;
  }

  .columns {
    columns: 270px;
    gap: 32px;
  }

  .group {
    padding-bottom: 16px;
    break-inside: avoid;
  }

  dl,
  dd {
    margin: 0;
  }

  dl > div {
    padding: 2px 0;
    border-bottom: 1px solid var(--line);
  }
</style>
