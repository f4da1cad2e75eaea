<script lang="ts">
  import { DropdownMenu } from 'bits-ui';
  import { untrack } from 'svelte';
  import { COMMANDS, type Command } from '../../engine/protocol/commands.ts';
  import { canRun, run } from '../commands/actions.ts';
  import { shortcutOf } from '../commands/shortcuts.ts';
  import { focusGrid } from '../controls/focus.ts';
  import { messages, type Action } from '../notices/messages.svelte.ts';
  import type { Sheet } from '../tabs/sheet.svelte.ts';
  import { workspace, type MenuAt } from '../tabs/workspace.svelte.ts';
  import { copySelection } from './copy.ts';

  type Item = Action & { keys?: string; disabled?: boolean };

  const props: { sheet: Sheet; at: MenuAt } = $props();
  const { sheet, at } = untrack(() => ({ ...props }));
  const { rows, place, cursorColumn } = sheet;

  const items = (...commands: Command[]): Item[] =>
    commands.map((command) => ({
      label: COMMANDS[command].label,
      keys: shortcutOf(command, workspace.onMac),
      disabled: !canRun(command),
      run: () => run(command),
    }));

  const copy: Item = {
    label: 'Copy',
    keys: workspace.onMac ? '⌘C' : 'Ctrl+C',
    run: () => rows && copySelection(rows, place, false),
  };
  const fixes = rows?.notices
    .filter(({ column }) => column === cursorColumn?.name)
    .flatMap((one) => sheet.fixesOf(one));
  const groups = [
    fixes ?? [],
    at.of === 'cell' ? [copy, ...items('copyWithHeaders', 'exportSelected', 'cellPanel')] : [],
    items('sortAscending', 'sortDescending', 'sort'),
    items('fitColumns', 'moveColumnLeft', 'moveColumnRight'),
    items('hideColumns', 'columns'),
  ].filter((group): group is Item[] => group.length > 0);

  function close(): void {
    if (workspace.menu === at) workspace.menu = undefined;
    focusGrid();
  }

  function choose(item: Item): void {
    close();
    void messages.attempt(item.run);
  }
</script>

<DropdownMenu.Root open onOpenChange={close}>
  <DropdownMenu.Content
    class="menu"
    aria-label={cursorColumn?.name}
    align="start"
    strategy="fixed"
    collisionPadding={6}
    preventScroll={false}
    customAnchor={{ getBoundingClientRect: () => new DOMRect(at.x, at.y) }}
    onCloseAutoFocus={(event) => event.preventDefault()}
  >
    {#each groups as group, index (index)}
      {#if index > 0}<DropdownMenu.Separator />{/if}
      {#each group as item, down (down)}
        <DropdownMenu.Item disabled={item.disabled} onSelect={() => choose(item)}>
          {item.label}
          {#if item.keys}<span class="soft" aria-hidden="true">{item.keys}</span>{/if}
        </DropdownMenu.Item>
      {/each}
    {/each}
  </DropdownMenu.Content>
</DropdownMenu.Root>

<style>
  :global(.menu) {
    z-index: 8;
    max-height: calc(100vh - 12px);
    padding: 4px;
    overflow-y: auto;
    border: 1px solid var(--line-strong);
    border-radius: 7px;
    background: var(--raised);
    box-shadow: var(--shadow);
    outline: none;

    :global([role='menuitem']) {
      display: flex;
      justify-content: space-between;
      gap: 28px;
      padding: 3px 10px;
      border-radius: 4px;
      outline: none;
    }

    :global([data-highlighted]) {
      background: var(--accent-wash);
    }

    :global([data-disabled]) {
      opacity: 0.4;
    }

    :global([data-dropdown-menu-separator]) {
      margin: 4px 6px;
      border-top: 1px solid var(--line-strong);
    }
  }
</style>
