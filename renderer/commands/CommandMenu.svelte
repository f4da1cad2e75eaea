<script lang="ts">
  import { DropdownMenu } from 'bits-ui';
  import { COMMANDS, type Command } from '../../engine/model/commands.ts';
  import '../style/menu.css';
  import { workspace } from '../tabs/workspace.svelte.ts';
  import { canRun, run } from './actions.ts';
  import { shortcutOf } from '../controls/shortcuts.ts';

  interface Props {
    label: string;
    heading: string | undefined;
    groups: Command[][];
    under: HTMLElement;
    onclose: () => void;
  }

  const { label, heading, groups, under, onclose }: Props = $props();

  function choose(command: Command): void {
    onclose();
    run(command);
  }
</script>

<DropdownMenu.Root open onOpenChange={onclose}>
  <DropdownMenu.Content
    class="drop-menu"
    aria-label={label}
    align="start"
    strategy="fixed"
    sideOffset={2}
    collisionPadding={6}
    preventScroll={false}
    customAnchor={under}
    onInteractOutside={(event) => under.contains(event.target as Node) && event.preventDefault()}
    onCloseAutoFocus={(event) => event.preventDefault()}
  >
    <DropdownMenu.Group>
      {#if heading}<DropdownMenu.GroupHeading><p class="soft clipped">{heading}</p></DropdownMenu.GroupHeading>{/if}
      {#each groups as group, index (index)}
        {#if index > 0 || heading}<DropdownMenu.Separator />{/if}
        {#each group as command (command)}
          <DropdownMenu.Item disabled={!canRun(command)} onSelect={() => choose(command)}>
            <span class={{ greyed: !canRun(command) }}>{COMMANDS[command].label}</span>
            <kbd aria-hidden="true">{shortcutOf(command, workspace.onMac)}</kbd>
          </DropdownMenu.Item>
        {/each}
      {/each}
    </DropdownMenu.Group>
  </DropdownMenu.Content>
</DropdownMenu.Root>

<style>
  p {
    max-width: 280px;
    padding: 3px 10px 1px;
  }

  .greyed {
    opacity: 0.45;
  }
</style>
