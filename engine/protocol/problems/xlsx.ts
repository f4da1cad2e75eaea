import type { Wording } from './wording.ts';

export type XlsxProblem =
  | { kind: 'cache-full'; folder: string }
  | { kind: 'cache-unwritable'; folder: string; reason: string }
  | { kind: 'cut-off-zip'; file: string }
  | { kind: 'damaged-zip'; file: string; part?: string; reason: string }
  | { kind: 'encrypted-zip'; file: string }
  | { kind: 'zip-method'; file: string; method: number }
  | { kind: 'inflation-limit'; file: string; part: string; limit: number }
  | { kind: 'encrypted-workbook'; file: string };

export const xlsxWording: Wording<XlsxProblem> = {
  'cache-full': ({ folder }) =>
    `The disk that holds the cache (${folder}) is full; free some space, or set SKIMSHEET_CACHE to a folder on another disk.`,
  'cache-unwritable': ({ folder, reason }) =>
    `The cache folder ${folder} cannot be written: ${reason}; set SKIMSHEET_CACHE to another folder.`,
  'cut-off-zip': ({ file }) =>
    `“${file}” is cut off (truncated), as an incomplete download or copy is; download or copy it again.`,
  'damaged-zip': ({ file, part, reason }) =>
    `“${file}” is damaged (${part === undefined ? '' : `${part}: `}${reason}); download, copy or save it again.`,
  'encrypted-zip': ({ file }) => `“${file}” is an encrypted zip; unpack it with its password and open what it holds.`,
  'zip-method': ({ file, method }) =>
    `“${file}” is compressed with a method other than Deflate (number ${method}); unpack it or save it again.`,
  'inflation-limit': ({ file, part, limit }) =>
    `“${file}” is not read, because ${part} would inflate to more than ${limit} times its packed size, which is the limit.`,
  'encrypted-workbook': ({ file }) => `“${file}” is encrypted; save a copy without its password.`,
};
