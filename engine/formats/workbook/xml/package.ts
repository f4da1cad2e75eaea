import { posix } from 'node:path';
import type { Bytes } from '../../../store/bytes.ts';
import { openZip } from '../../../store/zip.ts';
import { listed } from '../read/part.ts';
import { readPart, type Part } from './part.ts';

export interface Link {
  id: string;
  /** The last word of its type, which Strict and Transitional share. */
  type: string;
  part: Part | undefined;
}

/** The parts of an office document. */
export interface Package {
  part(path: string): Part | undefined;
  /** What a part links to; the package's own links for the empty path. */
  links(path: string): Promise<Link[]>;
}

/** Producers differ in letter case, slashes and percent signs, even between a link and its target. */
function keyOf(path: string): string {
  const plain = path.replace(/(%[\da-f]{2})+/gi, (run) => Buffer.from(run.replaceAll('%', ''), 'hex').toString());
  return posix.join('/', plain.replaceAll('\\', '/')).toLowerCase();
}

async function readPackage(bytes: Bytes): Promise<Package> {
  const parts = new Map((await openZip(bytes)).map((entry) => [keyOf(entry.name), { file: bytes.name, ...entry }]));
  const part = (path: string) => parts.get(keyOf(path));

  async function links(path: string): Promise<Link[]> {
    const folder = posix.dirname(path);
    const list = part(`${folder}/_rels/${posix.basename(path)}.rels`);
    const found: Link[] = [];
    if (!list) return found;
    await readPart(list, {
      open(tag) {
        if (tag.name !== 'Relationship') return;
        const target = tag.text('Target') ?? '';
        const type = posix.basename(tag.text('Type') ?? '');
        const relative = /^[/\\]/.test(target) ? undefined : part(`${folder}/${target}`);
        listed(found, { id: tag.text('Id') ?? '', type, part: relative ?? part(target) });
      },
    });
    return found;
  }
  return { part, links };
}

/** Cached, since several formats sniff a zip before one of them reads it. */
const packages = new WeakMap<Bytes, Promise<Package>>();

export function openPackage(bytes: Bytes): Promise<Package> {
  const opened = packages.get(bytes) ?? readPackage(bytes);
  packages.set(bytes, opened);
  return opened;
}
