// The container of the older Office formats and of encrypted workbooks: a small file system with a table of sectors.
import { ProblemError } from '../model/problem.ts';
import type { Bytes } from './bytes.ts';

const HEADER = 512;
const ENTRY = 128;
const MINI_SECTOR = 64;
/** A shorter stream lies in the mini stream. */
const MINI_CUTOFF = 4096;
/** This and higher numbers mark the end of a chain, or a sector that is not part of one. */
const NO_SECTOR = 0xfffffffa;
const STREAM = 2;
const MOST_ENTRIES = 2 ** 16;

export interface CompoundFile {
  /** The streams' names in lower case. The file's own come before those of documents that are embedded in it. */
  names: string[];
  /** The first of these that the file has as its own, or else anywhere. */
  stream(...names: string[]): Promise<Bytes | undefined>;
}

interface Entry {
  name: string;
  type: number;
  siblings: number[];
  child: number;
  first: number;
  size: number;
}

const damaged = ({ name: file }: Bytes, reason: string): ProblemError =>
  new ProblemError({ kind: 'damaged-zip', file, reason });

const numbersIn = (bytes: Buffer): Uint32Array =>
  new Uint32Array(bytes.length >> 2).map((_, at) => bytes.readUInt32LE(at * 4));

/** A chain that runs in a circle ends where it meets itself. */
function chainOf(table: Uint32Array, first: number): number[] {
  const [chain, seen] = [[] as number[], new Uint8Array(table.length)];
  for (let sector = first; seen[sector] === 0; sector = table[sector] as number) {
    seen[sector] = 1;
    chain.push(sector);
  }
  return chain;
}

/** Sectors as one run of bytes. Neighbours are read together, and a file may end within its last sector. */
function joined(bytes: Bytes, start: number, unit: number, sectors: ArrayLike<number>, most = Infinity): Bytes {
  const size = Math.min(most, sectors.length * unit);
  async function read(position: number, length: number): Promise<Buffer> {
    const [pieces, end] = [[] as Buffer[], Math.min(size, position + length)];
    for (let at = position; at < end;) {
      const index = Math.floor(at / unit);
      let run = 1;
      while ((index + run) * unit < end && sectors[index + run] === (sectors[index] as number) + run) run++;
      const [from, wanted] = [
        start + (sectors[index] as number) * unit + (at % unit),
        Math.min(end, (index + run) * unit) - at,
      ];
      if (from + wanted - unit >= bytes.size) throw new ProblemError({ kind: 'cut-off-zip', file: bytes.name });
      const piece = await bytes.read(from, wanted);
      pieces.push(piece.length < wanted ? Buffer.concat([piece], wanted) : piece);
      at += wanted;
    }
    return pieces.length === 1 ? (pieces[0] as Buffer) : Buffer.concat(pieces);
  }
  return { name: bytes.name, size, read, close: async () => {} };
}

async function readTable(bytes: Bytes, header: Buffer, unit: number): Promise<Uint32Array> {
  const most = Math.min(header.readUInt32LE(44), Math.ceil(bytes.size / unit / (unit / 4)) + 1);
  const sectors = [...numbersIn(header.subarray(76))];
  for (let next = header.readUInt32LE(68); next < NO_SECTOR && sectors.length < most;) {
    sectors.push(...numbersIn(await joined(bytes, unit, unit, [next]).read(0, unit)));
    next = sectors.pop() as number;
  }
  const used = sectors.slice(0, most).filter((sector) => sector < NO_SECTOR);
  return numbersIn(await joined(bytes, unit, unit, used).read(0, Infinity));
}

const entryOf = (entry: Buffer): Entry => ({
  name: entry.toString('utf16le', 0, 64).replace(/\0.*/s, '').toLowerCase(),
  type: entry.readUInt8(66),
  siblings: [entry.readUInt32LE(68), entry.readUInt32LE(72)],
  child: entry.readUInt32LE(76),
  first: entry.readUInt32LE(116),
  size: entry.readUInt32LE(120),
});

/** Those at the top, and then all, since some writers do not link their entries. */
function streamsOf(entries: Entry[]): Entry[][] {
  const top = new Set([entries[0]?.child ?? 0]);
  for (const index of top) for (const sibling of entries[index]?.siblings ?? []) top.add(sibling);
  return [[...top].flatMap((index) => entries[index] ?? []), entries].map((list) =>
    list.filter(({ type }) => type === STREAM),
  );
}

export async function openCompoundFile(bytes: Bytes): Promise<CompoundFile> {
  const header = await bytes.read(0, HEADER);
  if (header.length < HEADER) throw new ProblemError({ kind: 'cut-off-zip', file: bytes.name });
  const unit = 2 ** header.readUInt16LE(30);
  if (unit !== 512 && unit !== 4096) throw damaged(bytes, 'its header is not valid');
  const table = await readTable(bytes, header, unit);
  const chained = (first: number, size?: number) => joined(bytes, unit, unit, chainOf(table, first), size);
  const directory = await chained(header.readUInt32LE(48)).read(0, MOST_ENTRIES * ENTRY);
  const entries = Array.from({ length: directory.length / ENTRY }, (_, at) => entryOf(directory.subarray(at * ENTRY)));
  const [root] = entries;
  if (!root) throw damaged(bytes, 'its directory is missing');
  const streams = streamsOf(entries);
  return {
    names: streams.flat().map(({ name }) => name),
    async stream(...names) {
      const [entry] = streams.flatMap((list) => names.flatMap((name) => list.find((each) => each.name === name) ?? []));
      if (!entry) return undefined;
      const miniTable = entry.size < MINI_CUTOFF ? await chained(header.readUInt32LE(60)).read(0, Infinity) : undefined;
      if (!miniTable?.length) return chained(entry.first, entry.size);
      return joined(chained(root.first), 0, MINI_SECTOR, chainOf(numbersIn(miniTable), entry.first), entry.size);
    },
  };
}
