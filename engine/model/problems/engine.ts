import { numeral, type Wording } from './wording.ts';

export type EngineProblem =
  | { kind: 'cancelled' }
  | { kind: 'engine-stopped'; lackedMemory?: true }
  | { kind: 'cache-full'; folder: string }
  | { kind: 'cache-unwritable'; folder: string; reason: string }
  | { kind: 'no-room-to-spill'; folder: string }
  | { kind: 'join-too-long'; rows: number; most: number }
  | { kind: 'cannot-launch'; reason: string }
  | { kind: 'unfinished-install'; script: string }
  | { kind: 'no-visual-c-runtime' }
  | { kind: 'refused-message'; detail: string }
  | { kind: 'unexpected'; detail: string };

export const engineWording: Wording<EngineProblem> = {
  cancelled: () => 'Cancelled.',
  'engine-stopped': ({ lackedMemory }) =>
    lackedMemory
      ? 'The engine stopped because it ran out of memory.'
      : 'The engine stopped unexpectedly before it had finished.',
  'cache-full': ({ folder }) =>
    `The disk that holds the cache (${folder}) is full; free some space, or set SKIMSHEET_CACHE to a folder on another disk.`,
  'cache-unwritable': ({ folder, reason }) =>
    `The cache folder ${folder} cannot be written: ${reason}; set SKIMSHEET_CACHE to another folder.`,
  'no-room-to-spill': ({ folder }) =>
    `The temporary files for this work would fill the disk of ${folder}; free some space, or set SKIMSHEET_CACHE to a folder on another disk.`,
  'join-too-long': ({ rows, most }) =>
    `The join gives ${numeral(rows)} rows, and a table can have ${numeral(most)} at most. Join by keys that repeat less, or filter first.`,
  'cannot-launch': ({ reason }) => `The app cannot start: ${reason}.`,
  'unfinished-install': ({ script }) =>
    `Polars is not fully installed. As the user who installed Skimsheet, run: node "${script}"`,
  'no-visual-c-runtime': () =>
    'Windows lacks VCRUNTIME140.dll, which Skimsheet needs. Install the Microsoft Visual C++ Redistributable from ' +
    'https://aka.ms/vs/17/release/vc_redist.x64.exe, or install the desktop app, which includes the file.',
  'refused-message': ({ detail }) => `A request was refused: ${detail}.`,
  unexpected: ({ detail }) => `Something unexpected went wrong: ${detail}`,
};
