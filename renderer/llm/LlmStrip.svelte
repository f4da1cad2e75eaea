<script lang="ts" module>
  import { LazyModule } from '../link/lazy-module.svelte.ts';

  const banners = new LazyModule(() => import('./LlmBanners.svelte'));
</script>

<script lang="ts">
  import type { Sheet } from '../tabs/sheet.svelte.ts';
  import { isLlmNotice } from './notices.ts';

  const { sheet }: { sheet: Sheet } = $props();

  // Loaded when first needed, and then kept, since a run goes on even if its step is removed.
  $effect(() => {
    if (!banners.current && sheet.rows?.notices.some(isLlmNotice)) void banners.load();
  });
</script>

{#if banners.current}<banners.current.default {sheet} />{/if}
