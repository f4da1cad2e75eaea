<script lang="ts">
  import { DropdownMenu } from 'bits-ui';
  import { untrack } from 'svelte';
  import { MENUS, type Choice } from './menus.ts';
  import { focusGrid } from '../controls/focus.ts';
  import { messages } from '../notices/messages.svelte.ts';
  import '../style/menu.css';
  import type { Sheet } from '../tabs/sheet.svelte.ts';
  import { workspace, type MenuAt } from '../tabs/workspace.svelte.ts';
  import MenuItems from './MenuItems.svelte';

  const props: { sheet: Sheet; at: MenuAt } = $props();
  const { sheet, at } = untrack(() => ({ ...props }));
  const label = at.of === 'sheet' || at.of === 'named' ? 'Sheet' : sheet.cursorColumn?.name;
  const groups = MENUS[at.of](sheet);

  // The menu's own event for a choice does not say which keys were down.
  let shifted = false;
  const noteShift = ({ shiftKey }: PointerEvent | KeyboardEvent): void => void (shifted = shiftKey);

  function close(): void {
    if (workspace.menu === at) workspace.menu = undefined;
    focusGrid();
  }

  function choose({ run, withShift = run }: Choice): void {
    close();
    void messages.attempt(shifted ? withShift : run);
  }
</script>

<svelte:window onpointerdowncapture={noteShift} onkeydowncapture={noteShift} />

<DropdownMenu.Root open onOpenChange={close}>
  <DropdownMenu.Content
    class="drop-menu"
    aria-label={label}
    side="right"
    align="start"
    strategy="fixed"
    collisionPadding={6}
    preventScroll={false}
    customAnchor={{ getBoundingClientRect: () => new DOMRect(at.x, at.y) }}
    onCloseAutoFocus={(event) => event.preventDefault()}
  >
    <MenuItems {groups} onchoose={choose} />
  </DropdownMenu.Content>
</DropdownMenu.Root>
