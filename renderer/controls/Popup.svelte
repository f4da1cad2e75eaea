<script lang="ts">
  import type { Snippet } from 'svelte';
  import { closeModal } from './dialogs.svelte.ts';

  /** With `high`, the popup sits near the top, so that it does not move when its height changes. */
  const { label, width, high, children }: { label: string; width: number; high?: boolean; children: Snippet } =
    $props();
  let dialog: HTMLDialogElement;

  export function close(): void {
    closeModal(dialog);
  }

  $effect(() => dialog.showModal());
</script>

<!-- A dialog with nothing to confirm, which a click outside closes too. -->
<dialog bind:this={dialog} class={{ high }} style:width="{width}px" aria-label={label} closedby="any" oncancel={close}>
  {@render children()}
</dialog>

<style>
  dialog {
    --above: min(72px, 8vh);
    max-width: 96vw;
    max-height: calc(100vh - var(--above) - 24px);

    &[open] {
      display: flex;
      flex-direction: column;
    }
  }

  .high {
    margin-top: var(--above);
  }
</style>
