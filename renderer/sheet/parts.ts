// The Sheet view's components. See lazy.ts.
export { default as SheetBar } from './SheetBar.svelte';
export { default as SheetStatus } from './SheetStatus.svelte';
export { default as SheetView } from './SheetView.svelte';
