<script lang="ts">
  import Combine from '@lucide/svelte/icons/combine';
  import Files from '@lucide/svelte/icons/files';

  /** The share of the window's height that opens tabs. The rest makes one table. */
  const TABS_SHARE = 0.75;

  let dragged = $state<{ several: boolean; asOne: boolean }>();

  const wantsOne = ({ shiftKey, clientY }: DragEvent, count: number): boolean =>
    count > 1 && (shiftKey || clientY > window.innerHeight * TABS_SHARE);

  function ondragover(event: DragEvent): void {
    if (!event.dataTransfer?.types.includes('Files')) return;
    event.preventDefault();
    event.dataTransfer.dropEffect = 'copy';
    const count = [...event.dataTransfer.items].filter(({ kind }) => kind === 'file').length;
    dragged = { several: count > 1, asOne: wantsOne(event, count) };
  }

  function ondragleave({ relatedTarget }: DragEvent): void {
    if (!relatedTarget) dragged = undefined;
  }

  // Captured, because the formula bar would otherwise take the file's text.
  function ondropcapture(event: DragEvent): void {
    dragged = undefined;
    const files = [...(event.dataTransfer?.files ?? [])];
    if (files.length === 0) return;
    event.preventDefault();
    window.skimsheet.drop(files, wantsOne(event, files.length) ? 'one-table' : 'tabs');
  }
</script>

<svelte:window ondragenter={ondragover} {ondragover} {ondragleave} {ondropcapture} />

{#if dragged}
  <div class="zones">
    <div class={['empty-state', { chosen: !dragged.asOne }]} style:flex={dragged.several ? TABS_SHARE : 1}>
      <Files size={32} strokeWidth={1.25} />
      {dragged.several ? 'Open each file in a tab' : 'Open in a new tab'}
    </div>
    {#if dragged.several}
      <div class={['empty-state', { chosen: dragged.asOne }]} style:flex={1 - TABS_SHARE}>
        <Combine size={32} strokeWidth={1.25} />
        Open as one table (or hold Shift)
      </div>
    {/if}
  </div>
{/if}

<style>
  .zones {
    position: fixed;
    inset: 0;
    z-index: 10;
    display: flex;
    flex-direction: column;
    gap: 12px;
    padding: 12px;
    background: var(--surface);
    opacity: 0.96;
    pointer-events: none;
  }

  .empty-state {
    padding: 0;
    border: 1.5px dashed var(--line-strong);
    border-radius: 12px;
    color: var(--text-soft);
  }

  .chosen {
    border-color: var(--accent);
    background: var(--accent-wash);
    color: var(--accent-text);
  }
</style>
