<script lang="ts">
  import FileX from '@lucide/svelte/icons/file-x';
  import { messages, type MessageAction } from './messages.svelte.ts';

  const { text, tip, actions = [] }: { text: string; tip?: string; actions?: MessageAction[] } = $props();
</script>

<!-- Stands in for the grid, where there are no rows to show. -->
<div class="empty-state">
  <span class="soft"><FileX size={36} strokeWidth={1.25} /></span>
  <p role="alert" title={tip}>{text}</p>
  <div class="line">
    {#each actions as { label, run }, index (index)}
      <button onclick={() => messages.attempt(run)}>{label}</button>
    {/each}
  </div>
</div>

<style>
  p {
    max-width: 640px;
    user-select: text;
  }

  .line {
    flex-wrap: wrap;
    justify-content: center;
  }
</style>
