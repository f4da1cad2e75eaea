// What `open` gives, and the standard streams. None keeps a descriptor, so a file that is never closed loses nothing.
import { isUtf8 } from 'node:buffer';
import { createReadStream, createWriteStream } from 'node:fs';
import { copyFile, open, readFile, stat, truncate, writeFile } from 'node:fs/promises';
import { pipeline } from 'node:stream/promises';
import type { Context } from '../../context.ts';
import { raised, unsupported, wrongType } from '../../faults.ts';
import { p, Param } from '../../params.ts';
import { pathText, type PathValue } from '../../path.ts';
import { defineFunction, definer, type Bound, type Vocabulary } from '../../registry.ts';
import type { Program } from '../../script-files.ts';
import { PyObject } from '../../values.ts';
import { keepValuesFrom } from './eager.ts';
import { atPath } from './local-path.ts';

export const STANDARD_INPUT = '/dev/stdin';
const STANDARD_OUTPUT = '/dev/stdout';

type Chunks = AsyncIterable<Uint8Array> | Iterable<Uint8Array>;

function programOf(cx: Context): Program {
  const { program } = cx.files();
  if (!program) throw unsupported('Standard input or output here', 'Name a file.');
  return program;
}

/** Saves standard input to a scratch file, since readers seek and read twice. */
export async function savedInput(cx: Context): Promise<string> {
  const { input } = programOf(cx);
  if (!input) throw unsupported('Standard input for both a script and its data', 'Save the script as a file.');
  const path = await cx.job.scratch();
  await atPath(STANDARD_INPUT, cx, () => pipeline(input(), createWriteStream(path, { mode: 0o600 })));
  return path;
}

export class OpenFile extends PyObject {
  readonly type = 'File';
  closed = false;
  /** `read` has taken all that it holds. */
  atEnd = false;

  constructor(
    readonly name: string,
    readonly use: 'read' | 'write',
    readonly isText: boolean,
  ) {
    super();
  }

  check(use = this.use): void {
    if (this.closed) throw raised('ValueError', 'I/O operation on closed file.');
    if (use !== this.use) throw raised('OSError', `“${this.name}” is not open for ${use.replace(/e$/, '')}ing.`);
  }

  /** A file with what is left to read. */
  async source(cx: Context): Promise<string> {
    this.check('read');
    if (this.name === STANDARD_INPUT) return savedInput(cx);
    const path = cx.path(this.name);
    // A reader would take such a name for a pattern.
    if (!this.atEnd && !/[*?[]/.test(path)) return path;
    const rest = await cx.job.scratch();
    await atPath(path, cx, () => (this.atEnd ? writeFile(rest, '') : copyFile(path, rest)));
    return rest;
  }

  /** Appends the chunks. If that fails, a file is cut back to its old size. */
  async add(chunks: Chunks, cx: Context): Promise<void> {
    this.check('write');
    if (this.name === STANDARD_OUTPUT) {
      for await (const chunk of chunks) await programOf(cx).output(chunk);
      return;
    }
    await atPath(this.name, cx, async (path) => {
      await keepValuesFrom(path, cx);
      const { size } = await stat(path);
      await pipeline(chunks, createWriteStream(path, { flags: 'a' })).catch(async (error: unknown) => {
        await truncate(path, size).catch(() => {});
        throw error;
      });
    });
  }

  addFile(path: string, cx: Context): Promise<void> {
    return this.add(
      (async function* () {
        yield* createReadStream(path);
      })(),
      cx,
    );
  }
}

const openParams = {
  mode: new Param("'r', 'w', 'a' or 'x', perhaps with 'b'", (value) =>
    typeof value === 'string' && /^(r[bt]?|[wax]([bt]?\+?|\+[bt]))$/.test(value) ? value : undefined,
  ).or('r'),
  buffering: p.tuning,
  encoding: new Param("'utf-8', which is all that Polars takes of an open file", (value) =>
    typeof value === 'string' && /^utf[-_]?8$/i.test(value) ? value : undefined,
  ).orNone(),
  errors: p.choice('strict').orNone(),
  newline: p.choice('', '\n').orNone(),
};

async function opened(name: string, { mode }: Bound<typeof openParams>, cx: Context): Promise<OpenFile> {
  const [way = 'r'] = mode;
  const file = new OpenFile(name, way === 'r' ? 'read' : 'write', !mode.includes('b'));
  await atPath(name, cx, async (path) => {
    if (name === STANDARD_INPUT || name === STANDARD_OUTPUT) return;
    if (way === 'w') await keepValuesFrom(path, cx);
    await (await open(path, way === 'x' ? 'wx' : way)).close();
  });
  return file;
}

function standard(name: string, use: OpenFile['use'], cx: Context): OpenFile {
  programOf(cx);
  return new OpenFile(name, use, true);
}

const define = definer<OpenFile>();
const descriptor = new Param('0', (value) => (value === 0n ? STANDARD_INPUT : undefined));
const writing = (code: string) => `file = open("out.csv", "w"); ${code}`;

export const openFile: Vocabulary = {
  name: 'open-file',
  entries: {
    builtins: {
      open: defineFunction({
        help: 'A file for a reader or a writer. The mode "w" empties it at once, and "a" adds to its end.',
        example:
          'other.write_csv("more.csv"); other.write_csv(open("more.csv", "a"), include_header=False); pl.read_csv("more.csv").height',
        params: { file: p.either(pathText, descriptor), ...openParams },
        lower: ({ file, ...args }, cx) => opened(file, args, cx),
      }),
    },
    'pathlib.Path': {
      open: definer<PathValue>()({
        help: 'As `open`.',
        example: 'from pathlib import Path; pl.read_csv(Path("orders.csv").open("rb")).shape',
        params: openParams,
        lower: ({ text }, args, cx) => opened(text, args, cx),
      }),
    },
    sys: {
      stdin: defineFunction({
        help: 'Standard input, for a reader.',
        example: 'import sys; pl.read_csv(sys.stdin)',
        property: true,
        lower: (_, cx) => standard(STANDARD_INPUT, 'read', cx),
      }),
      stdout: defineFunction({
        help: 'Standard output, for a writer.',
        example: 'import sys; other.write_csv(sys.stdout)',
        property: true,
        lower: (_, cx) => standard(STANDARD_OUTPUT, 'write', cx),
      }),
    },
    File: {
      buffer: define({
        help: 'The same file, as bytes.',
        example: 'import sys; pl.read_csv(sys.stdin.buffer)',
        property: true,
        lower: ({ name, use }) => new OpenFile(name, use, false),
      }),
      read: define({
        help: 'All that it holds.',
        example: 'pl.read_csv(open("orders.csv", "rb").read()).shape',
        async lower(file, _, cx) {
          const bytes = await atPath(await file.source(cx), cx, (path) => readFile(path));
          file.atEnd = true;
          if (!file.isText) return bytes;
          if (!isUtf8(bytes)) throw raised('ValueError', `“${file.name}” is not UTF-8. Open it with the mode "rb".`);
          return bytes.toString();
        },
      }),
      write: define({
        help: 'Adds text, or bytes in a mode with "b".',
        example: writing('file.write("# managers\\n")'),
        params: { data: p.any },
        async lower(file, { data }, cx) {
          const bytes = !file.isText ? data : typeof data === 'string' && Buffer.from(data);
          if (!(bytes instanceof Uint8Array))
            throw wrongType(data, `be written to a file of ${file.isText ? 'text' : 'bytes'}`);
          await file.add([bytes], cx);
          return BigInt(await cx.length(data));
        },
      }),
      tell: define({
        help: 'How many bytes a file that is being written holds.',
        example: writing('other.write_csv(file, include_header=file.tell() == 0)'),
        lower(file, _, cx) {
          file.check('write');
          return atPath(file.name, cx, async (path) => BigInt((await stat(path)).size));
        },
      }),
      flush: define({
        help: 'Does nothing, since nothing is held back.',
        example: 'open("out.csv", "w").flush()',
        lower: (file) => (file.check(), null),
      }),
      close: define({
        help: 'Ends its use, as the end of `with` does.',
        example: 'open("out.csv", "w").close()',
        lower: (file) => ((file.closed = true), null),
      }),
    },
  },
  behaviours: { File: { enter: (file, cx) => () => cx.method(file, 'close') } },
};
