// A share link leads to a page that shows a file. Each of these services has another address for the file itself.

const SHEETS = 'docs.google.com';
const DRIVE_FILES = 'drive.usercontent.google.com';
const DROPBOX = /^(www\.)?dropbox\.com$/;

function withQuery(base: string, query: Record<string, string | null | undefined>): URL {
  const url = new URL(base);
  for (const [name, value] of Object.entries(query)) if (value) url.searchParams.set(name, value);
  return url;
}

/** `gid` names one sheet. It is fetched as a workbook too, because Google's CSV rounds each number as its cell shows it. */
function googleSheet({ pathname, searchParams, hash }: URL): URL | undefined {
  const [, published, id] =
    /^(?:\/a\/[^/]+)?\/spreadsheets(?:\/u\/\d+)?\/d\/(e\/)?([\w-]{2,})(?:\/(?:edit|view|preview|htmlview|pubhtml)?)?$/.exec(
      pathname,
    ) ?? [];
  if (!id) return undefined;
  // The part after # follows the tab that is shown, so it is the more recent.
  const gid = new URLSearchParams(hash.slice(1)).get('gid') ?? searchParams.get('gid');
  const [format, resourcekey] = ['xlsx', searchParams.get('resourcekey')];
  return published
    ? withQuery(`https://${SHEETS}/spreadsheets/d/e/${id}/pub`, { gid, single: gid && 'true', output: format })
    : withQuery(`https://${SHEETS}/spreadsheets/d/${id}/export`, { format, gid, resourcekey });
}

/** `confirm` passes the page which says that a large file has not been scanned for viruses. */
function googleDrive({ pathname, searchParams }: URL): URL | undefined {
  const inQuery = /^(\/u\/\d+)?\/(open|uc)$/.test(pathname) ? searchParams.get('id') : undefined;
  const id = /^\/file(?:\/u\/\d+)?\/d\/([\w-]+)/.exec(pathname)?.[1] ?? inQuery;
  const query = { id, export: 'download', confirm: 't', resourcekey: searchParams.get('resourcekey') };
  return id ? withQuery(`https://${DRIVE_FILES}/download`, query) : undefined;
}

function dropbox(url: URL): URL | undefined {
  return /^\/(sh?|scl\/f[io])\//.test(url.pathname) ? withQuery(url.href, { dl: '1' }) : undefined;
}

/** Unlike raw.githubusercontent.com, this address also leads to a file that is kept in Git LFS. */
function gitHub({ pathname }: URL): URL | undefined {
  const [, repository, file] = /^\/([^/]+\/[^/]+)\/blob\/(.+)$/.exec(pathname) ?? [];
  return file ? new URL(`https://github.com/${repository}/raw/${file}`) : undefined;
}

const SERVICES: [host: RegExp, fileAt: (url: URL) => URL | undefined][] = [
  [/^docs\.google\.com$/, googleSheet],
  [/^drive\.google\.com$/, googleDrive],
  [DROPBOX, dropbox],
  [/^(www\.)?github\.com$/, gitHub],
];

/** The address of the file that a share link shows. Any other URL comes back as it is. */
export const sharedFile = (url: URL): URL => SERVICES.find(([host]) => host.test(url.host))?.[1](url) ?? url;

/** Such a service sends a web page only where it withholds the file. */
export const isSharingService = ({ host, pathname }: URL): boolean =>
  host === SHEETS ? /\/(export|pub)$/.test(pathname) : host === DRIVE_FILES || DROPBOX.test(host);

/** Google's addresses end in a word such as `export`, and hold no file's name. */
export function sharedName(host: string, names: string[]): string | undefined {
  if (host === DRIVE_FILES) return 'Google Drive file';
  return host === SHEETS && names[0] === 'spreadsheets' ? 'Google Sheet' : undefined;
}
