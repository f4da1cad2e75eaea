import { basename, dirname, join, normalize, parse, sep } from 'node:path';
import { realPath } from '../store/real-path.ts';
import { Param } from './params.ts';
import { PyObject } from './values.ts';

const SEPARATORS = sep === '/' ? '/' : /[/\\]/;

/** A `pathlib.Path`. It is only a name, and `..` stays in it, since the folder before may be a link. */
export class PathValue extends PyObject {
  readonly type = 'pathlib.Path';

  /** `root` is empty for a relative path. */
  constructor(
    readonly root: string,
    readonly names: readonly string[],
  ) {
    super();
  }

  /** A piece with a root of its own starts the path anew. */
  static of(...pieces: string[]): PathValue {
    const start = pieces.findLastIndex((piece) => parse(piece).root !== '');
    const [first = '', ...rest] = pieces.slice(Math.max(start, 0));
    const { root } = parse(first);
    const names = [first.slice(root.length), ...rest].flatMap((piece) => piece.split(SEPARATORS));
    return new PathValue(
      root && normalize(root),
      names.filter((name) => name !== '' && name !== '.'),
    );
  }

  get text(): string {
    return this.root + this.names.join(sep) || '.';
  }

  get posix(): string {
    return this.text.replaceAll(sep, '/');
  }

  override key(): string {
    return this.text;
  }
}

/** The absolute path, with links followed as far as the path exists. */
export const realName = (path: string): Promise<string> =>
  realPath(path).catch(async () =>
    dirname(path) === path ? path : join(await realName(dirname(path)), basename(path)),
  );

/** Text or a `Path`, as text. */
export const pathText = new Param('a path', (value) =>
  value instanceof PathValue ? value.text : typeof value === 'string' ? value : undefined,
);
