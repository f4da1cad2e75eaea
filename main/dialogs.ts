// The system's dialogs: the only way, besides a drop or the command line, for a path to be chosen.
import { dialog, type BrowserWindow } from 'electron';
import { existsSync } from 'node:fs';
import { join, parse } from 'node:path';
import type { ExportOptions } from '../engine/protocol/export-options.ts';
import { RECIPE_EXTENSION } from '../engine/read/recipe-name.ts';
import type { Target } from './grants.ts';

const TABLES = 'csv tsv txt tab log gz zip xlsx xlsm parquet arrow feather ipc ndjson jsonl json'.split(' ');

export async function askForFiles(window: BrowserWindow, what: 'files' | 'folder'): Promise<string[]> {
  const { filePaths } = await dialog.showOpenDialog(window, {
    properties: what === 'folder' ? ['openDirectory'] : ['openFile', 'multiSelections'],
    filters: [
      { name: 'Tables and recipes', extensions: [...TABLES, RECIPE_EXTENSION] },
      { name: 'All files', extensions: ['*'] },
    ],
  });
  return filePaths;
}

/** Beside the source, and named after it. */
function suggestion(source: string | undefined, ending: string): string {
  const { dir, name } = parse(source?.replace(/\.gz$/i, '') ?? 'table');
  return /[*?]/.test(dir + name) ? `table${ending}` : join(dir, name + ending);
}

async function askWhereToSave(
  window: BrowserWindow,
  defaultPath: string,
  extension?: string,
): Promise<string | undefined> {
  const { canceled, filePath } = await dialog.showSaveDialog(window, {
    defaultPath,
    filters: [
      ...(extension ? [{ name: extension.toUpperCase(), extensions: [extension] }] : []),
      { name: 'All files', extensions: ['*'] },
    ],
    properties: ['showOverwriteConfirmation', 'createDirectory'],
  });
  return canceled || !filePath ? undefined : filePath;
}

export async function askForTarget(
  window: BrowserWindow,
  source: string | undefined,
  options: ExportOptions,
): Promise<Target | undefined> {
  const { format = 'csv', gzip, append, partition_by, max_rows_per_file } = options;
  if (append) {
    const {
      filePaths: [path],
    } = await dialog.showOpenDialog(window, { title: 'Append to', properties: ['openFile'] });
    return path === undefined ? undefined : { path, overwrite: false };
  }
  const isFolder = partition_by !== undefined || max_rows_per_file !== undefined;
  const ending = isFolder ? '' : `.${format}${gzip ? '.gz' : ''}`;
  const path = await askWhereToSave(window, suggestion(source, `-export${ending}`), ending.split('.').at(-1));
  // The dialog has asked about a file that is there now. One that appears later has had no such yes.
  return path === undefined ? undefined : { path, overwrite: existsSync(path) };
}

export async function askForRecipePath(window: BrowserWindow, source: string | undefined): Promise<string | undefined> {
  const ending = `.${RECIPE_EXTENSION}`;
  const chosen = await askWhereToSave(window, suggestion(source, ending), RECIPE_EXTENSION);
  if (chosen === undefined || chosen.toLowerCase().endsWith(ending)) return chosen;
  // Without its ending it would not open as a recipe; and the dialog has not asked about this name.
  const path = chosen + ending;
  return existsSync(path) ? askWhereToSave(window, path, RECIPE_EXTENSION) : path;
}
