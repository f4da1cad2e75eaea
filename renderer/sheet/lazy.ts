import { LazyModule } from '../link/lazy-module.svelte.ts';

/** Loaded when the Sheet view is first shown, so that a table opens without this code. */
export const sheetParts = new LazyModule(() => import('./parts.ts'));
