<script lang="ts">
  import { DropdownMenu } from 'bits-ui';
  import { COMMANDS, type Command } from '../../engine/model/commands.ts';
  import AnchoredMenu from '../controls/AnchoredMenu.svelte';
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

<AnchoredMenu {label} {under} {onclose}>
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
</AnchoredMenu>

<style>
  p {
    max-width: 280px;
    padding: 3px 10px 1px;
  }

  .greyed {
    opacity: 0.45;
  }
</style>
