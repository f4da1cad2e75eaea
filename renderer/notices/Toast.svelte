<script lang="ts">
  import Banner from './Banner.svelte';
  import { messages } from './messages.svelte.ts';
</script>

<div aria-live="polite">
  {#if messages.current}
    {const { text, tip, tone, action } = $derived(messages.current)}
    <div class="toast">
      <Banner {text} {tip} {tone} actions={action && [action]} ondismiss={() => messages.dismiss()} />
    </div>
  {/if}
</div>

<style>
  /* Over the rows, and so clear of the banners and the side panels. */
  .toast {
    position: fixed;
    right: calc(anchor(--notices right, 0px) + 16px);
    bottom: calc(anchor(--notices top, anchor(--footer top)) + 24px);
    left: 16px;
    z-index: 6;
    width: fit-content;
    max-width: 720px;
    margin: auto;
    overflow: hidden;
    border: solid var(--line-strong);
    border-width: 0 1px 1px;
    border-radius: 7px;
    box-shadow: var(--shadow);
  }
</style>
