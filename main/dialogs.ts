// The system's dialogs: the only way, besides a drop or the command line, for a path to be chosen.
import { dialog, type BrowserWindow } from 'electron';
import { existsSync } from 'node:fs';
import { basename, extname, join, parse } from 'node:path';
import { isSplit, type ExportOptions } from '../engine/model/export-options.ts';
import { inspectSource } from '../engine/formats/open.ts';
import { isRecipePath, RECIPE_EXTENSION } from '../engine/formats/recipe-name.ts';
import { fileName, isUrl } from '../engine/store/remote/address.ts';
import { TABLE_ENDINGS, withEnding } from './endings.ts';
import type { GrantedTarget } from './grants.ts';

export async function askForFiles(window: BrowserWindow, what: 'files' | 'folder'): Promise<string[]> {
  const { filePaths } = await dialog.showOpenDialog(window, {
    properties: what === 'folder' ? ['openDirectory'] : ['openFile', 'multiSelections'],
    filters: [
      { name: 'Tables and recipes', extensions: [...TABLE_ENDINGS, RECIPE_EXTENSION] },
      { name: 'All files', extensions: ['*'] },
    ],
  });
  return filePaths;
}

/** A default path beside the source, and named after it. */
function suggestion(source: string | undefined, ending: string): string {
  const path = source && isUrl(source) ? fileName(source).replace(/[\\/:]/g, '_') : source;
  const { dir, name } = parse(path?.replace(/\.gz$/i, '') ?? 'table');
  return /[*?]/.test(dir + name) ? `table${ending}` : join(dir, name + ending);
}

/** `complete` adds the ending that a name lacks. */
async function askWhereToSave(
  window: BrowserWindow,
  name: string,
  complete: (path: string) => string,
): Promise<string | undefined> {
  const extension = extname(complete('table')).slice(1);
  const { canceled, filePath } = await dialog.showSaveDialog(window, {
    defaultPath: name,
    filters: [
      ...(extension ? [{ name: extension.toUpperCase(), extensions: [extension] }] : []),
      { name: 'All files', extensions: ['*'] },
    ],
    properties: ['showOverwriteConfirmation', 'createDirectory'],
  });
  if (canceled || !filePath) return undefined;
  const path = complete(filePath);
  // The dialog has not asked about the completed name.
  return path !== filePath && existsSync(path) ? askWhereToSave(window, path, complete) : path;
}

/** Waits for the answer, so that it can stop a window from closing. */
export const confirms = (window: BrowserWindow, message: string, detail: string, yes: string): boolean =>
  dialog.showMessageBoxSync(window, { type: 'warning', message, detail, buttons: ['Cancel', yes], cancelId: 0 }) === 1;

/**
 * Asks before an export replaces a workbook of several sheets. The export itself refuses to do so to its own source.
 */
async function mayReplace(window: BrowserWindow, path: string): Promise<boolean> {
  const sheets = await inspectSource({ files: [path], options: {} }, async ({ book }) => book?.sheets.length).catch(
    () => 0,
  );
  if (!sheets || sheets === 1) return true;
  const detail = 'An export replaces the whole workbook with a new one. The sheets that it has now would be lost.';
  return confirms(window, `“${basename(path)}” has ${sheets} sheets.`, detail, 'Replace Workbook');
}

export async function askForTarget(
  window: BrowserWindow,
  source: string | undefined,
  options: ExportOptions,
): Promise<GrantedTarget | undefined> {
  if (options.append) {
    const {
      filePaths: [path],
    } = await dialog.showOpenDialog(window, { title: 'Append to', properties: ['openFile'] });
    return path === undefined ? undefined : { path, overwrite: false };
  }
  const complete = (path: string): string => (isSplit(options) ? path : withEnding(path, options));
  const path = await askWhereToSave(window, complete(suggestion(source, '-export')), complete);
  if (path === undefined) return undefined;
  // The dialog has asked about replacing a file that exists now. A file that appears later is not replaced.
  const overwrite = existsSync(path);
  return overwrite && path !== source && !(await mayReplace(window, path)) ? undefined : { path, overwrite };
}

export function askForRecipePath(window: BrowserWindow, source: string | undefined): Promise<string | undefined> {
  const ending = `.${RECIPE_EXTENSION}`;
  return askWhereToSave(window, suggestion(source, ending), (path) => (isRecipePath(path) ? path : path + ending));
}

export function askForPicturePath(
  window: BrowserWindow,
  source: string | undefined,
  format: 'png' | 'svg',
): Promise<string | undefined> {
  const complete = (path: string): string =>
    extname(path).toLowerCase() === `.${format}` ? path : `${path}.${format}`;
  return askWhereToSave(window, suggestion(source, `-chart.${format}`), complete);
}
