import { app } from 'electron';
import { join } from 'node:path';

/** A file of the build. */
export const built = (...names: string[]): string => join(app.getAppPath(), 'dist', ...names);

/** A file of `assets/`. Polars cannot see into the app's archive, so the packaged app keeps these beside it. */
export const asset = (name: string): string =>
  join(app.getAppPath().replace(/\.asar$/, '.asar.unpacked'), 'assets', name);
