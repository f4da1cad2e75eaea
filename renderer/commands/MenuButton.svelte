<script lang="ts">
  import ChevronDown from '@lucide/svelte/icons/chevron-down';
  import type { Component } from 'svelte';
  import type { Command } from '../../engine/model/commands.ts';
  import { focusGrid } from '../controls/focus.ts';

  interface Props {
    label: string;
    icon: Component<{ size: number }>;
    groups: Command[][];
    /** Says what the commands will act on. */
    heading?: string;
    disabled: boolean;
  }

  const { label, icon: Icon, groups, heading, disabled }: Props = $props();
  let under = $state<HTMLElement>();
  let byKey = false;

  function toggle({ currentTarget, detail }: MouseEvent & { currentTarget: HTMLElement }): void {
    byKey = detail === 0;
    under = under ? undefined : currentTarget;
  }

  function close(): void {
    if (byKey) under?.focus();
    else if (under) focusGrid();
    under = undefined;
  }
</script>

<button
  class="quiet"
  title={label}
  aria-haspopup="menu"
  aria-expanded={under !== undefined}
  {disabled}
  onclick={toggle}
>
  <Icon size={15} /><span class="word">{label}</span><ChevronDown size={11} />
</button>
{#if under}
  {#await import('./CommandMenu.svelte') then { default: CommandMenu }}
    <CommandMenu {label} {heading} {groups} {under} onclose={close} />
  {/await}
{/if}

<style>
  [aria-expanded='true'] {
    background: var(--hover);
  }
</style>
