import { polars } from './run.ts';

/** Pays for loading Polars while a process has nothing else to do. */
export const loadPolars = (): void => void polars();
