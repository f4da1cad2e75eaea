import type { Stats } from 'node:fs';
import { mkdir, readdir, stat } from 'node:fs/promises';
import { dirname, isAbsolute } from 'node:path';
import { ordered } from '../../builtins/arithmetic.ts';
import type { Context } from '../../context.ts';
import { raised, unsupported } from '../../faults.ts';
import { p } from '../../params.ts';
import { pathText, PathValue, realName } from '../../path.ts';
import { behaviour, defineFunction, definer, type Vocabulary } from '../../registry.ts';
import { repr } from '../../repr.ts';
import { Tuple, type Value } from '../../values.ts';
import { atPath, withHome } from './local-path.ts';

const define = definer<PathValue>();
const example = (code: string) => `from pathlib import Path; ${code}`;

const nameOf = ({ names }: PathValue): string => names.at(-1) ?? '';
const suffixOf = (path: PathValue): string => /(?<=.)\.[^.]+$/s.exec(nameOf(path))?.[0] ?? '';
const stemOf = (path: PathValue): string => nameOf(path).slice(0, -suffixOf(path).length || undefined);
const above = ({ root, names }: PathValue, levels: number) => new PathValue(root, names.slice(0, -levels));

function withName(path: PathValue, name: string): PathValue {
  if (path.names.length === 0) throw raised('ValueError', `${repr(path)} has an empty name`);
  if (PathValue.of(name).names[0] !== name) throw raised('ValueError', `Invalid name ${repr(name)}`);
  return new PathValue(path.root, path.names.with(-1, name));
}

const part = (name: string, help: string, lower: (path: PathValue) => Value) => ({
  [name]: define({ help, example: example(`Path("data/2024.csv.gz").${name}`), property: true, lower }),
});

const statsAt = (path: string): Promise<Stats | undefined> =>
  stat(path).catch((error: NodeJS.ErrnoException) =>
    /^(ENOENT|ENOTDIR|ELOOP)$/.test(error.code ?? '') ? undefined : Promise.reject(error),
  );

const test = (name: string, help: string, holds: (stats: Stats) => boolean) => ({
  [name]: define({
    help,
    example: example(`Path("orders.csv").${name}()`),
    async lower({ text }, _, cx) {
      const stats = await atPath(text, cx, statsAt);
      return stats !== undefined && holds(stats);
    },
  }),
});

/** Paths compare name by name. */
const sortKey = ({ root, names }: PathValue): string => [root, ...names].join('\0');

function inside(folder: PathValue, names: string[], cx: Context): PathValue[] {
  cx.spend(names.length);
  return names.map((name) => PathValue.of(folder.text, name)).sort((a, b) => (sortKey(a) < sortKey(b) ? -1 : 1));
}

async function matches(folder: PathValue, pattern: string, cx: Context): Promise<PathValue[]> {
  if (pattern === '' || isAbsolute(pattern))
    throw raised('ValueError', `The pattern must be a relative path, unlike ${repr(pattern)}.`);
  const { glob } = await import('tinyglobby');
  // Python knows only `*`, `?` and `[…]`.
  const plain = pattern.replace(/\[!/g, '[^').replace(/[(){}|!+@]/g, '\\$&');
  const found = await atPath(folder.text, cx, (cwd) =>
    glob(plain, { cwd, dot: true, onlyFiles: false, expandDirectories: false }),
  );
  return inside(folder, found, cx);
}

export const paths: Vocabulary = {
  name: 'paths',
  entries: {
    pathlib: {
      Path: defineFunction({
        help: 'The name of a file or a folder, which readers and writers take. `/` joins it to another.',
        example: example('Path("data") / "orders.csv"'),
        params: { pathsegments: p.rest(p.list(pathText)) },
        lower: ({ pathsegments }) => PathValue.of(...pathsegments),
      }),
    },
    builtins: {
      __file__: defineFunction({
        help: 'The path of the script that is running.',
        example: example('Path(__file__).suffix'),
        property: true,
        lower(_, cx) {
          const path = cx.files().program?.path;
          if (path === undefined) throw unsupported('“__file__” in a script that is no file', 'Save the script first.');
          return path;
        },
      }),
    },
    'pathlib.Path': {
      ...part('name', 'The last part.', nameOf),
      ...part('stem', 'The name without its last ending.', stemOf),
      ...part('suffix', 'The last ending, with its dot.', suffixOf),
      ...part('parent', 'The folder that it is in.', (path) => above(path, 1)),
      ...part('parents', 'The folders above it, the nearest first.', (path) => {
        return new Tuple(path.names.map((_, at) => above(path, at + 1)));
      }),
      as_posix: define({
        help: 'As text, with forward slashes.',
        example: example('Path("data", "a.csv").as_posix()'),
        lower: ({ posix }) => posix,
      }),
      with_name: define({
        help: 'The path with another last part.',
        example: example('Path("data/a.csv").with_name("b.csv")'),
        params: { name: p.text },
        lower: (path, { name }) => withName(path, name),
      }),
      with_suffix: define({
        help: 'The path with another ending.',
        example: example('Path("data/a.csv").with_suffix(".parquet")'),
        params: { suffix: p.text },
        lower(path, { suffix }) {
          if (!/^(\.[^/]+)?$/.test(suffix)) throw raised('ValueError', `Invalid suffix ${repr(suffix)}`);
          return withName(path, stemOf(path) + suffix);
        },
      }),
      cwd: defineFunction({
        help: 'The folder that relative paths start from.',
        example: example('(Path.cwd() / "orders.csv").exists()'),
        lower: (_, cx) => PathValue.of(cx.path('.')),
      }),
      home: defineFunction({
        help: 'The user’s own folder.',
        example: example('Path.home() == Path("~").expanduser()'),
        lower: (_, cx) => PathValue.of(cx.path(withHome('~'))),
      }),
      expanduser: define({
        help: 'With the user’s own folder for a leading `~`.',
        example: example('Path("~/a.csv").expanduser().parent == Path.home()'),
        lower: (path, _, cx) =>
          path.root === '' && path.names[0] === '~' ? PathValue.of(cx.path(withHome(path.text))) : path,
      }),
      resolve: define({
        help: 'The absolute path, with links followed.',
        example: example('Path("data/../orders.csv").resolve().exists()'),
        lower: async ({ text }, _, cx) => PathValue.of(await atPath(text, cx, realName)),
      }),
      ...test('exists', 'Whether anything has this path.', () => true),
      ...test('is_file', 'Whether it names a file.', (stats) => stats.isFile()),
      ...test('is_dir', 'Whether it names a folder.', (stats) => stats.isDirectory()),
      iterdir: define({
        help: 'All that a folder holds, in order.',
        example: example('Path("orders.csv") in Path().iterdir()'),
        lower: async (path, _, cx) => inside(path, await atPath(path.text, cx, (at) => readdir(at)), cx),
      }),
      glob: define({
        help: 'The paths in a folder that match a pattern, in order.',
        example: example('list(Path().glob("ord*.csv"))'),
        params: { pattern: p.text },
        lower: (path, { pattern }, cx) => matches(path, pattern, cx),
      }),
      rglob: define({
        help: 'As `glob`, at any depth.',
        example: example('list(Path().rglob("ord*.csv"))'),
        params: { pattern: p.text },
        lower: (path, { pattern }, cx) => matches(path, `**/${pattern}`, cx),
      }),
      mkdir: define({
        help: 'Makes a folder.',
        example: example('Path("made/2024").mkdir(parents=True, exist_ok=True); Path("made").is_dir()'),
        params: { mode: p.count.or(0o777n), parents: p.bool.or(false), exist_ok: p.bool.or(false) },
        lower: ({ text }, { mode, parents, exist_ok }, cx) =>
          atPath(text, cx, async (path) => {
            if (parents) await mkdir(dirname(path), { recursive: true });
            if (!exist_ok || !(await statsAt(path))?.isDirectory()) await mkdir(path, { mode });
            return null;
          }),
      }),
    },
  },
  behaviours: {
    'pathlib.Path': behaviour<PathValue>({
      async operate(self, operator, other, flipped, cx) {
        if (operator !== '/')
          return other instanceof PathValue ? ordered(sortKey(self), operator, sortKey(other)) : undefined;
        const text = await pathText.read(other, cx);
        if (text === undefined) return undefined;
        cx.spend(self.names.length + text.length);
        return flipped ? PathValue.of(text, self.text) : PathValue.of(self.text, text);
      },
      text: ({ text }) => text,
    }),
  },
};
