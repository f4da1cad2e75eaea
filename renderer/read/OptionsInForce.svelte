<script lang="ts">
  import Pencil from '@lucide/svelte/icons/pencil';
  import X from '@lucide/svelte/icons/x';
  import IconButton from '../controls/IconButton.svelte';
  import { withOption } from '../options/field.ts';
  import type { Sheet } from '../tabs/sheet.svelte.ts';
  import { optionsInForce } from './in-force.ts';

  const { sheet, onedit }: { sheet: Sheet; onedit: () => void } = $props();
  const { options } = $derived(sheet.whole.source);
  const inForce = $derived(optionsInForce(options));
</script>

{#if inForce.length > 0}
  <div class="options" role="group" aria-label="Read options">
    <div class="line">
      <span class="grow soft">Read options</span>
      <IconButton label="Edit the read options" icon={Pencil} onclick={onedit} />
    </div>
    {#each inForce as { key, text } (key)}
      <div class="line">
        <span class="grow clipped" title={text}>{text}</span>
        <IconButton
          label="Remove the option {text}"
          icon={X}
          onclick={() => sheet.setOptions(withOption(options, key, undefined))}
        />
      </div>
    {/each}
  </div>
{/if}

<style>
  .options {
    padding: 2px 10px 4px 34px;
    border-bottom: 1px solid var(--line-strong);
    background: var(--surface);
  }
</style>
