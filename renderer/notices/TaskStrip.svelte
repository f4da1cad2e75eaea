<script lang="ts">
  import Progress from '../controls/Progress.svelte';
  import { tasks } from './tasks.svelte.ts';

  const [task, ...others] = $derived(tasks.slow);
</script>

<!-- In the status bar, where it moves nothing by coming and going. -->
<span class="line" aria-live="polite">
  {#if task}
    <span class="clipped">{task.label}{others.length > 0 ? ` and ${others.length} more` : ''}…</span>
    <Progress label={task.label} fraction={task.fraction} />
    <button class="quiet small" aria-label="Cancel: {task.label}" onclick={() => task.controller.abort()}>
      Cancel
    </button>
  {/if}
</span>

<style>
  .line {
    gap: 8px;

    &:not(:has(button)) {
      position: absolute;
    }
  }
</style>
