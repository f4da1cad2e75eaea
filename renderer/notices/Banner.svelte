<script lang="ts">
  import CircleAlert from '@lucide/svelte/icons/circle-alert';
  import Info from '@lucide/svelte/icons/info';
  import TriangleAlert from '@lucide/svelte/icons/triangle-alert';
  import X from '@lucide/svelte/icons/x';
  import type { Snippet } from 'svelte';
  import IconButton from '../controls/IconButton.svelte';
  import { messages, type MessageAction, type Message } from './messages.svelte.ts';

  const ICONS = { info: Info, notice: TriangleAlert, warning: TriangleAlert, error: CircleAlert };

  interface Props {
    /** A notice is a quiet warning. */
    tone: Message['tone'] | 'notice';
    text: string;
    tip?: string;
    actions?: MessageAction[];
    ondismiss?: () => void;
    children?: Snippet;
  }

  const { tone, text, tip, actions = [], ondismiss, children }: Props = $props();
  const Icon = $derived(ICONS[tone]);
</script>

<div class="banner {tone}">
  <span class="mark"><Icon size={14} /></span>
  <div class="words">
    <p role={tone === 'error' ? 'alert' : 'status'} title={tip}>{text}</p>
    {@render children?.()}
    {#each actions as { label, run }, index (index)}
      <button type="button" class="small" onclick={() => messages.attempt(run)}>{label}</button>
    {/each}
  </div>
  {#if ondismiss}<IconButton label="Dismiss" icon={X} onclick={ondismiss} />{/if}
</div>

<style>
  .banner {
    display: flex;
    align-items: center;
    gap: 8px;
    min-height: 32px;
    padding: 4px 6px 4px 12px;
    border-top: 1px solid var(--line-strong);
    background: var(--chrome);
    font-variant-numeric: tabular-nums;
    --tone: var(--accent);
  }

  .notice {
    --tone: var(--warning);
  }

  .warning {
    background: var(--warning-wash);
    --tone: var(--warning);
  }

  .error {
    background: var(--error-wash);
    --tone: var(--error);
  }

  .mark {
    display: flex;
    color: var(--tone);
  }

  .words {
    display: flex;
    flex: 1;
    flex-wrap: wrap;
    align-items: center;
    gap: 4px 8px;
    min-width: 0;
  }

  p {
    flex: 1 1 240px;
    overflow-wrap: anywhere;
    user-select: text;
  }
</style>
