/** Undoes or redoes typing in the focused field. The formula's editor keeps a history of its own. */
export function stepThroughText(way: 'undo' | 'redo'): void {
  const editor = document.activeElement?.shadowRoot?.activeElement;
  const inputType = way === 'undo' ? 'historyUndo' : 'historyRedo';
  if (editor) editor.dispatchEvent(new InputEvent('beforeinput', { inputType, bubbles: true, cancelable: true }));
  else document.execCommand(way);
}
