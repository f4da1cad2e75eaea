// A dialog's code loads when it is first wanted. What is typed meanwhile is meant for it, not for the grid behind.
import { tick } from 'svelte';

function press(key: string): void {
  if (key !== 'Enter') return void document.execCommand('insertText', false, key);
  document.activeElement?.dispatchEvent(new KeyboardEvent('keydown', { key, bubbles: true, cancelable: true }));
}

/** Buffers typed keys. The returned function stops that, and replays the keys into the dialog if it has opened. */
export function holdKeys(escape: () => void): (opened: boolean) => Promise<void> {
  const keys: string[] = [];
  function hold(event: KeyboardEvent): void {
    const { key, ctrlKey, metaKey } = event;
    event.preventDefault();
    event.stopPropagation();
    if (key === 'Escape') escape();
    else if (key === 'Enter' || ([...key].length === 1 && !ctrlKey && !metaKey)) keys.push(key);
  }
  addEventListener('keydown', hold, true);
  return async (opened) => {
    removeEventListener('keydown', hold, true);
    for (const key of opened ? keys : []) {
      await tick();
      if (document.activeElement?.closest('dialog')) press(key);
    }
  };
}
