import { LazyModule } from '../link/lazy-module.svelte.ts';

/** Loaded just after the first paint, before the user needs them, so that no typed key is lost. */
export const gridTools = new LazyModule(() => import('./tools.ts'));
