import { runExport } from './export/export.ts';
import type { ScriptFiles } from './language/script-files.ts';
import { scriptReading, unwatched } from './run/script-reading.ts';

export const scriptFiles: ScriptFiles = {
  ...scriptReading,

  async writeWorkbook(from, path, include_header) {
    await runExport(
      { from, target: { path, overwrite: true }, options: { format: 'xlsx', include_header } },
      unwatched,
    );
  },
};
