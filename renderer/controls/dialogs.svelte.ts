import type { Component } from 'svelte';
import { focusGrid } from './focus.ts';
import { holdKeys } from './typed-ahead.ts';

/** A dialog that is open, or whose code is still on its way. */
interface Shown {
  component?: Component<object>;
  props: object;
}

let shown = $state.raw<Shown>();

export const shownDialog = (): Shown | undefined => shown;

export function closeDialog(): void {
  shown = undefined;
}

/** Closes the dialog's element too. The grid takes the focus if the browser has nothing to give it back to. */
export function closeModal(element: HTMLDialogElement): void {
  element.close();
  closeDialog();
  if (document.activeElement === document.body) focusGrid();
}

/** Takes the dialog as `import('./Name.svelte')`, so that its code loads only when it is wanted. */
export async function openDialog<Props extends object>(
  loading: Promise<{ default: Component<Props> }>,
  props: NoInfer<Props>,
): Promise<void> {
  const wanted = (shown = { props });
  const release = holdKeys(closeDialog);
  const loaded = await loading.catch((error: unknown) => {
    closeDialog();
    void release(false);
    throw error;
  });
  const opens = shown === wanted;
  if (opens) shown = { component: loaded.default as Component<object>, props };
  await release(opens);
}
