<script lang="ts">
  import type { Snippet } from 'svelte';
  import Progress from '../controls/Progress.svelte';
  import type { Peeking } from './peeking.svelte.ts';

  /** Shows a figure about the whole table above a preview. It shows no error, since the preview does. */
  const { of, warn = false, children }: { of: Peeking; warn?: boolean; children: Snippet } = $props();
</script>

{#if of.busy || !of.stale}
  <div class={{ warn: warn && !of.stale }} role="status" aria-busy={of.stale}>
    {#if of.stale}
      <p class="line soft">
        <span class="grow">Checking every row…</span><Progress label="Checking" fraction={undefined} />
        <button type="button" class="small quiet" aria-label="Stop checking" onclick={() => of.stop()}>Stop</button>
      </p>
    {:else}
      {@render children()}
    {/if}
  </div>
{/if}

<style>
  div {
    flex: none;
    padding: 5px 12px;
    border-bottom: 1px solid var(--line-strong);
    line-height: 22px;
  }

  .warn {
    background: var(--warning-wash);
  }
</style>
