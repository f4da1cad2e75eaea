// What the grid needs only once the user acts. It loads after the first paint; see lazy.ts.
export { default as FindBar } from '../find/FindBar.svelte';
export { default as GoToDialog } from '../find/GoToDialog.svelte';
export { applyEdits } from './edit/apply-edits.ts';
export { default as CellEditor } from './edit/CellEditor.svelte';
export { editCell } from './edit/editing.svelte.ts';
export { clearCells, fillDown, pasteOver } from './edit/range-edits.ts';
export { deleteRows, insertRows } from './edit/row-edits.ts';
export { default as RowPanel } from './RowPanel.svelte';
export { default as SelectionFigures } from './SelectionFigures.svelte';
