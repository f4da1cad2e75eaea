<script lang="ts">
  import type { Snippet } from 'svelte';
  import { closeModal } from './dialogs.svelte.ts';
  import Progress from './Progress.svelte';

  /**
   * These elements handle Enter themselves. The confirm button is left out, since it would ignore an Enter that was
   * typed ahead and replayed.
   */
  const PRESSED = 'button:not([type=submit]), summary, a';

  interface Props {
    title: string;
    /** The label of the button that Enter presses. */
    confirm: string;
    onconfirm: () => void;
    ready?: boolean;
    /** False where each change takes effect at once. */
    cancels?: boolean;
    /** Names the work that the dialog waits for, which closing it cancels. */
    working?: string | false;
    /** Confirming may fail, so `onconfirm` closes the dialog itself. */
    staysOpen?: boolean;
    /** Beside the fields, in a wide dialog. */
    preview?: Snippet;
    /** At the foot, on the left. */
    extra?: Snippet;
    children: Snippet;
  }

  const {
    title,
    confirm,
    onconfirm,
    ready = true,
    cancels = true,
    working,
    staysOpen = false,
    preview,
    extra,
    children,
  }: Props = $props();
  let dialog: HTMLDialogElement;

  function close(): void {
    closeModal(dialog);
  }

  function onsubmit(event: SubmitEvent): void {
    event.preventDefault();
    onconfirm();
    if (!staysOpen) close();
  }

  /** What the mouse last pressed. It keeps the focus, but the user did not go there to press it again. */
  let clicked: Element | null = null;

  /** A browser submits a form only from some fields, and not at all once the focused one has gone. */
  function onkeydown(event: KeyboardEvent): void {
    const { key, target, ctrlKey, metaKey } = event;
    if (key === 'Tab') clicked = null;
    if (key !== 'Enter' || event.defaultPrevented || event.isComposing || !(target instanceof Element)) return;
    const takesEnter =
      target.closest('[aria-multiline=true], [data-text]') ?? (target !== clicked && target.closest(PRESSED));
    if (takesEnter && !ctrlKey && !metaKey) return;
    event.preventDefault();
    // A repeating Enter is still the one that chose the dialog from a menu.
    if (!event.repeat) dialog.querySelector<HTMLElement>('[type=submit]')?.click();
  }

  function onpointerdown({ target }: PointerEvent): void {
    clicked = target instanceof Element ? target.closest(PRESSED) : null;
  }

  $effect(() => {
    dialog.showModal();
    const confirmButton = dialog.querySelector<HTMLElement>('[type=submit]:enabled');
    (dialog.querySelector<HTMLElement>('[data-first]') ?? confirmButton)?.focus();
  });
</script>

<svelte:window {onkeydown} {onpointerdown} />

<dialog bind:this={dialog} class={{ wide: preview }} aria-label={title} oncancel={close}>
  <form {onsubmit}>
    <h2 class="clipped" {title}>{title}</h2>
    <div class="body">
      <div class="fields">{@render children()}</div>
      {#if preview}<section aria-label="Preview">{@render preview()}</section>{/if}
    </div>
    <div class="foot">
      {@render extra?.()}
      {#if working}
        <span class="line soft delayed working">{working}… <Progress label={working} fraction={undefined} /></span>
      {/if}
      <span class="grow"></span>
      {#if cancels}<button type="button" onclick={close}>Cancel</button>{/if}
      <button type="submit" class="primary" disabled={!ready}>{confirm}</button>
    </div>
  </form>
</dialog>

<style>
  dialog {
    width: 440px;
    max-width: none;
    max-height: none;
  }

  form {
    display: flex;
    flex-direction: column;
    max-height: calc(100vh - 24px);
  }

  h2 {
    flex: none;
    padding: 12px 16px;
    font-size: 14px;
  }

  .body {
    display: flex;
    flex: 1;
    min-height: 0;
    border-block: 1px solid var(--line-strong);
  }

  .fields {
    display: grid;
    flex: 1;
    grid-template-columns: minmax(0, 1fr);
    grid-auto-rows: max-content;
    align-content: start;
    gap: 6px;
    padding: 12px 16px;
    overflow-y: auto;
  }

  .wide {
    width: min(1480px, 96vw);

    form {
      height: max(640px, 75vh);
    }

    .fields {
      flex: 0 0 min(400px, 60%);
      scrollbar-gutter: stable;
    }
  }

  section {
    display: flex;
    flex: 1;
    flex-direction: column;
    min-width: 0;
    overflow: auto;
    border-left: 1px solid var(--line-strong);
    background: var(--surface);
  }

  .working {
    overflow: hidden;
    white-space: nowrap;
  }

  .foot {
    display: flex;
    align-items: center;
    gap: 8px;
    padding: 10px 16px;

    button {
      min-width: 80px;
    }
  }
</style>
