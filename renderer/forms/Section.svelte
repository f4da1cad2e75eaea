<script lang="ts">
  import type { Snippet } from 'svelte';

  const { label, tools, children }: { label: string; tools?: Snippet; children: Snippet } = $props();
</script>

<div class="section" role="group" aria-label={label}>
  <div class="line head">
    <h3 class="grow clipped">{label}</h3>
    {@render tools?.()}
  </div>
  {@render children()}
</div>

<style>
  .section {
    display: grid;
    grid-template-columns: minmax(0, 1fr);
    gap: 4px;

    &:not(:first-child) {
      margin-top: 6px;
    }
  }

  .head {
    min-height: 22px;
  }

  h3 {
    font-weight: 600;
  }
</style>
