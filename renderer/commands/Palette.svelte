<script lang="ts">
  import Search from '@lucide/svelte/icons/search';
  import { COMMANDS, type Command } from '../../engine/model/commands.ts';
  import Popup from '../controls/Popup.svelte';
  import { scrollIntoView } from '../controls/tab-keys.ts';
  import { workspace } from '../tabs/workspace.svelte.ts';
  import { canRun, run } from './actions.ts';
  import { otherName, searchCommands } from './search.ts';
  import { shortcutOf } from '../controls/shortcuts.ts';

  const PAGE = 10;

  const id = $props.id();
  let popup: Popup;
  let typed = $state('');
  let at = $state(0);
  const found = $derived(searchCommands(typed, canRun));
  const current = $derived(found[at]);

  function choose(command: Command | undefined): void {
    if (!command || !canRun(command)) return;
    popup.close();
    run(command);
  }

  function onkeydown(event: KeyboardEvent): void {
    const by = { ArrowDown: 1, ArrowUp: -1, PageDown: PAGE, PageUp: -PAGE }[event.key];
    if (event.isComposing || (by === undefined && event.key !== 'Enter')) return;
    event.preventDefault();
    if (by === undefined) choose(current);
    else if (Math.abs(by) === 1) at = (at + by + found.length) % Math.max(1, found.length);
    else at = Math.max(0, Math.min(found.length - 1, at + by));
  }
</script>

<Popup bind:this={popup} label="Commands" width={560} high>
  <label class="line soft">
    <Search size={15} />
    <input
      role="combobox"
      aria-label="Find a command"
      aria-expanded={found.length > 0}
      aria-controls={id}
      aria-activedescendant={current && `${id}-${current}`}
      placeholder="Find a command: join, pivot, export…"
      bind:value={typed}
      oninput={() => (at = 0)}
      {onkeydown}
    />
  </label>
  <ul {id} role="listbox" aria-label="Commands" tabindex="-1" hidden={found.length === 0}>
    {#each found as command, index (command)}
      <!-- svelte-ignore a11y_click_events_have_key_events (the keys go to the field) -->
      <li
        id="{id}-{command}"
        role="option"
        aria-selected={index === at}
        aria-disabled={!canRun(command)}
        onmousedown={(event) => event.preventDefault()}
        onpointermove={() => (at = index)}
        onclick={() => choose(command)}
        {@attach index === at && scrollIntoView}
      >
        <span class="menu soft">{COMMANDS[command].menu}</span>
        <span class="grow clipped">{COMMANDS[command].label}</span>
        <span class="soft clipped">{otherName(command, typed)}</span>
        <kbd>{shortcutOf(command, workspace.onMac)}</kbd>
      </li>
    {/each}
  </ul>
  <p class="soft" role="status">{found.length === 0 ? 'No command has such a name.' : ''}</p>
</Popup>

<style>
  label {
    padding: 0 14px;
    border-bottom: 1px solid var(--line-strong);
  }

  input {
    flex: 1;
    height: 40px;
    border: 0;
    outline: 0;
    background: none;
    color: var(--text);
    font-size: 14px;
  }

  ul {
    max-height: 400px;
    padding: 4px;
    overflow-y: auto;
    scroll-padding: 4px;
  }

  li {
    display: flex;
    align-items: center;
    gap: 8px;
    height: 28px;
    padding: 0 10px;
    border-radius: 5px;

    &[aria-selected='true'] {
      background: var(--accent-wash);
    }

    &[aria-disabled='true'] > * {
      opacity: 0.45;
    }
  }

  .menu {
    width: 56px;
  }

  p:not(:empty) {
    padding: 14px;
  }
</style>
