// URLs that come from the page. Any request can carry data out in its URL, so none is made before the user has seen it.
import { isSplit, type ExportOptions } from '../engine/model/export-options.ts';
import type { OpenedSource } from '../engine/model/main-calls.ts';
import { ProblemError } from '../engine/model/problem.ts';
import { filesOf } from '../engine/model/recipe-files.ts';
import { QUERY_SHEET, type TypedUrl } from '../engine/model/typed-url.ts';
import { fileName, urlOf } from '../engine/store/remote/address.ts';
import { objectAt } from '../engine/store/remote/object.ts';
import { harmless, reachOf } from '../engine/store/remote/reach.ts';
import { seal } from '../engine/store/remote/seal.ts';
import { isTaken, writerOf } from '../engine/store/remote/upload.ts';
import { allows } from './consent.ts';
import type { AppState } from './app-state.ts';
import { withEnding } from './endings.ts';
import type { GrantedTarget } from './grants.ts';

/** Allowed for reading in this run. */
const allowed = new Set<string>();

/** Fails for a path, and for any scheme but those of the web, the stores and PostgreSQL. */
const addressFor = ({ url, options }: TypedUrl): string => seal(url.trim(), Object.fromEntries(options));

/** Null if the user backs out. It fails where the server gives nothing, so that the URL can be mended. */
export async function openUrl(typed: TypedUrl, appState: AppState, signal: AbortSignal): Promise<OpenedSource | null> {
  const address = addressFor(typed);
  const [name, { query }] = [fileName(address), typed];
  if (
    !allowed.has(address) &&
    !(await allows(`Open “${harmless(name)}”?`, await reachOf([address], 'read'), 'Connect'))
  )
    return null;
  allowed.add(address);
  const opened = await appState.opener.openRecipe(
    {
      source: {
        files: [address],
        ...(query === undefined ? { options: {} } : { sheet: QUERY_SHEET, options: { query } }),
      },
      steps: [],
    },
    name,
    signal,
  );
  const { problem } = opened;
  if (
    signal.aborted ||
    (problem && /^(remote-|sign-in-page|failed-query|bad-(url|credentials|option))/.test(problem.kind))
  ) {
    appState.opener.release(filesOf(opened.recipe));
    throw new ProblemError(problem ?? { kind: 'cancelled' });
  }
  await appState.remember(address);
  return opened;
}

export async function askForUrlTarget(
  typed: TypedUrl,
  options: ExportOptions,
  signal: AbortSignal,
): Promise<GrantedTarget | undefined> {
  const as = isSplit(options) ? 'folder' : 'file';
  if (options.append)
    throw new ProblemError({ kind: 'bad-option', option: 'append', reason: 'cannot add to an object in a store' });
  const asTyped = addressFor(typed);
  writerOf(await objectAt(asTyped), as);
  const url = urlOf(asTyped);
  const completed = typed.url.trim().replace(url, () => withEnding(url, options));
  const path = as === 'file' ? addressFor({ ...typed, url: completed }) : asTyped;
  const name = harmless(fileName(path));
  if (!(await allows(`Upload this table as “${name}”?`, await reachOf([path], 'write'), 'Upload'))) return undefined;
  // An object that appears after this check is not replaced, since the user has not agreed to that.
  const overwrite = await isTaken(await objectAt(path), as, signal);
  const loss = as === 'file' ? 'The export replaces it.' : 'The export replaces the objects of the same names in it.';
  return overwrite && !(await allows(`“${name}” already exists.`, [loss], 'Replace')) ? undefined : { path, overwrite };
}
