// Changes to rows as changes to the bytes of their file.
import type { CsvDialect } from '../../formats/row-index.ts';
import type { Table, Written } from '../../formats/table.ts';
import type { Reading } from '../../formats/types/reading.ts';
import { encodingInWords } from '../../model/encodings.ts';
import { ProblemError } from '../../model/problem.ts';
import { numeral } from '../../model/problems/wording.ts';
import type { Bytes } from '../../store/bytes.ts';
import type { Codec } from '../encode.ts';
import type { Changes, NewCells } from './changes.ts';
import type { Line } from './find-lines.ts';
import { cellLike, EXAMPLE_ROWS, notationOf, type CellText } from '../spelling/like-column.ts';
import { splitLine, withCells, type SplitLine } from './line-text.ts';

/** The bytes from `from` up to `to` are replaced by `text`. */
export interface Patch {
  from: number;
  to: number;
  text: Buffer;
}

export interface TextFile {
  bytes: Bytes;
  codec: Codec;
  dialect: CsvDialect;
  written: Written;
  table: Pick<Table, 'columns'>;
  /** How each of the file's columns is read. `positions` gives the index of each of the table's columns among them. */
  readings: Reading[];
  positions: Map<string, number>;
  /** The lines of `rowsNeededFor`, by row. The file has `count` rows. */
  lines: Map<number, Line>;
  count: number;
}

export const notSaved = (file: string, reason: string) => new ProblemError({ kind: 'changes-not-saved', file, reason });

const touchedBy = ({ cells, deleted, inserted }: Changes, count: number): number[] =>
  [...cells.keys(), ...deleted, ...inserted.map(({ above = count - 1 }) => above)].filter(
    (row) => typeof row === 'number',
  );

/** In ascending order. */
export function rowsNeededFor(changes: Changes, count: number): number[] {
  const first = Array.from({ length: Math.min(count, EXAMPLE_ROWS) }, (_, row) => row);
  return [...new Set([...first, ...touchedBy(changes, count)])].filter((row) => row >= 0).sort((a, b) => a - b);
}

class Speller {
  readonly #examples: SplitLine[];

  constructor(private readonly file: TextFile) {
    const lines = [...file.lines.values()].slice(0, EXAMPLE_ROWS);
    this.#examples = lines.flatMap(({ text }) => splitLine(text, file.dialect) ?? []);
  }

  /** `text` with the new cells, which are spelt like those of the row `like` before any other. */
  line(text: string, cells: NewCells, like: Line | undefined, which: string): string {
    const { dialect, readings, positions, written, table, bytes, codec } = this.file;
    const rows = [(like && splitLine(like.text, dialect)) ?? [], this.#examples].flat();
    const ofFile = notationOf({ ...table, written });
    const texts = new Map<number, CellText>();
    for (const [name, cell] of cells) {
      const at = positions.get(name) as number;
      const column = rows.flatMap((row) =>
        at < row.cells.length ? { text: row.cells[at] ?? null, quoted: row.quoted[at] === true } : [],
      );
      const spelt = cellLike(cell, column, readings[at] as Reading, ofFile);
      texts.set(at, written.quotesAll ? { text: spelt.text ?? '', quoted: true } : spelt);
      const { character } = codec.misfit(spelt.text ?? '', codec.encode(spelt.text ?? '')) ?? {};
      if (character === undefined) continue;
      const lack = `its encoding, ${encodingInWords(written.encoding)}, lacks the “${character}” that “${name}” has in ${which}`;
      throw notSaved(bytes.name, `${lack}. Change that cell, or export the table as UTF-8`);
    }
    const changed = withCells(text, texts, dialect);
    if (changed !== undefined) return changed;
    const reason =
      dialect.quote === null
        ? 'the file has no quotes, so a cell cannot hold its separator or a line break'
        : 'its quotes do not pair up';
    throw notSaved(bytes.name, `${which} cannot be written, as ${reason}`);
  }

  /** A line for an inserted row, without a line end. It has the padding and the separators of the row `like`. */
  newLine(cells: NewCells | undefined, like: Line | undefined): string {
    const { dialect, positions, readings } = this.file;
    const usual = like && splitLine(like.text, dialect);
    const [[, end = 0] = [], [start = 0] = []] = usual?.spans ?? [];
    const gap = (dialect.padded && like?.text.slice(end, start)) || dialect.separator;
    const hasLast = usual?.cells.length === readings.length + 1 && usual.cells.at(-1) === null;
    const all: NewCells = new Map([...positions.keys()].map((name) => [name, { value: null, kind: 'null' }]));
    for (const [name, cell] of cells ?? []) all.set(name, cell);
    const blank = Array.from(readings, () => 'x').join(gap) + (hasLast ? dialect.separator : '');
    const unread = new Map([...readings.keys()].map((at) => [at, { text: null, quoted: false }]));
    for (const at of positions.values()) unread.delete(at);
    return this.line(withCells(blank, unread, dialect) ?? blank, all, like, 'a new row');
  }
}

/** The patches, in ascending order. If a row cannot be changed safely, this fails before anything is written. */
export async function patchesOf(changes: Changes, file: TextFile): Promise<Patch[]> {
  const { bytes, codec, dialect, lines, count, written } = file;
  const [speller, patches] = [new Speller(file), [] as Patch[]];
  const inserted = new Map<number | undefined, string[]>();
  for (const { id, above } of changes.inserted) {
    const line = speller.newLine(changes.cells.get(id), lines.get(above ?? count - 1));
    if (!inserted.get(above)?.push(line)) inserted.set(above, [line]);
  }
  const endOf = (text: string) =>
    (dialect.eol === null ? /(\r{0,2}\n|\r)$/.exec(text)?.[0] : text.endsWith(dialect.eol) && dialect.eol) || '';
  const usualEnd = dialect.eol ?? written.lineEnd;
  const before = async (offset: number) =>
    codec.decode(await bytes.read(Math.max(0, offset - 12), Math.min(offset, 12)));

  for (const row of [...new Set(touchedBy(changes, count))].sort((a, b) => a - b)) {
    // A table without rows ends with its file.
    const line = row < 0 ? { offset: bytes.size, text: '', cells: [] } : lines.get(row);
    if (!line) throw new ProblemError({ kind: 'changed-file', file: bytes.name });
    const [old, which] = [codec.encode(line.text), `row ${numeral(row + 1)}`];
    if (!old.equals(await bytes.read(line.offset, old.length)))
      throw notSaved(
        bytes.name,
        `${which} has bytes that are not ${encodingInWords(written.encoding)}. Choose another encoding in the read options`,
      );

    const cells = changes.cells.get(row);
    const own = cells ? speller.line(line.text, cells, line, which) : line.text;
    const end = endOf(row < 0 ? await before(line.offset) : line.text);
    const kept = row < 0 || changes.deleted.has(row) ? [] : [own.slice(0, own.length - end.length)];
    const texts = [...(inserted.get(row) ?? []), ...kept, ...((row === count - 1 && inserted.get(undefined)) || [])];
    const text = (row < 0 && !end ? usualEnd : '') + texts.join(end || usualEnd) + (texts.length > 0 ? end : '');
    const patch = { from: line.offset, to: line.offset + old.length, text: codec.encode(text) };
    // A file that lacks its last line end still does once its last rows have gone.
    if (text === '' && !end) await dropLastEnd(patch);
    patches.push(patch);
  }

  async function dropLastEnd(patch: Patch): Promise<void> {
    for (let last; (last = patches.at(-1))?.to === patch.from; patches.pop()) {
      [patch.from, patch.text] = [last.from, last.text];
      if (last.text.length === 0) continue;
      patch.text = last.text.subarray(0, last.text.length - codec.encode(endOf(codec.decode(last.text))).length);
      return void patches.pop();
    }
    patch.from -= codec.encode(endOf(await before(patch.from))).length;
  }
  return patches;
}
