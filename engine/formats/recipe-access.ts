// What a recipe would touch beyond its own folder. Finding out reads only that folder, and makes no request.
import { lstat, readdir, readlink } from 'node:fs/promises';
import { dirname, isAbsolute, join, relative, resolve, sep } from 'node:path';
import { filesOf } from '../model/recipe-files.ts';
import type { Recipe } from '../model/recipe.ts';
import { isDatabaseUrl } from '../model/typed-url.ts';
import { GLOB } from './listing/files.ts';
import { isUrl } from '../store/remote/address.ts';
import { realPath } from '../store/real-path.ts';

export interface RecipeAccess {
  /** A sentence for each site, and one for the shares of other computers. */
  network: string[];
  /** One sentence, or none. */
  files: string[];
}

const MOST_LINKS = 40;

/** Windows signs in to another computer as soon as such a path is looked at. */
const isShare = (path: string): boolean => /^[\\/]{2}(?![?.][\\/][a-z]:)/i.test(path);

function namesBelow(folder: string, path: string): string[] | undefined {
  const below = relative(folder, path);
  const names = below.split(sep).filter(Boolean);
  return isAbsolute(below) || names[0] === '..' ? undefined : names;
}

class OutsideFinder {
  /** The places outside that have been found. */
  readonly outside = new Set<string>();
  readonly #walked = new Set<string>();
  readonly #folder: string;

  constructor(realFolder: string) {
    this.#folder = realFolder;
  }

  /** Follows links one name at a time, and stops at the first step outside, since `realpath` would take that step. */
  async visit(names: string[], from = this.#folder, links = 0): Promise<void> {
    let at = from;
    for (const [index, name] of names.entries()) {
      const [next, rest] = [join(at, name), names.slice(index + 1)];
      if (!namesBelow(this.#folder, next)) return void this.outside.add(join(next, ...rest));
      const stats = await lstat(next).catch(() => undefined);
      if (stats?.isSymbolicLink()) return this.#follow(next, rest, links);
      if (stats) at = next;
      else if (!GLOB.test([name, ...rest].join('/'))) return;
      // A glob can spell `..` in many ways.
      else if (/\.\.|\\|[{,(|]\.?\/|[{,(|]\.[,})|]|\.\{,|,\}\./.test([name, ...rest].join('/')))
        return void this.outside.add(join(next, ...rest));
      else break;
    }
    await this.#walk(at);
  }

  async #follow(link: string, rest: string[], links: number): Promise<void> {
    if (links > MOST_LINKS) return void this.outside.add(link);
    const target = await readlink(link);
    // Not resolved, because the system takes a `..` in a link only after the links before it.
    const names = (text: string) => [...text.split(sep === '/' ? '/' : /[\\/]/).filter(Boolean), ...rest];
    if (!isAbsolute(target)) return this.visit(names(target), dirname(link), links + 1);
    if (!(target + sep).startsWith(this.#folder + sep)) return void this.outside.add(join(target, ...rest));
    return this.visit(names(target.slice(this.#folder.length)), this.#folder, links + 1);
  }

  async #walk(folder: string): Promise<void> {
    if (this.#walked.has(folder)) return;
    this.#walked.add(folder);
    for (const entry of await readdir(folder, { withFileTypes: true }).catch(() => [])) {
      if (entry.isSymbolicLink()) await this.#follow(join(folder, entry.name), [], 0);
      else if (entry.isDirectory()) await this.#walk(join(folder, entry.name));
    }
  }
}

const serverQueries = ({ source: { files, options }, tables = [] }: Recipe): string[] => [
  ...(options.query !== undefined && files.some(isDatabaseUrl) ? [options.query] : []),
  ...tables.flatMap(({ recipe }) => serverQueries(recipe)),
];

/** `recipe` is what `readRecipe` gave for `path`. `own` are the files that the recipe chose, as opposed to the user. */
export async function accessOf(recipe: Recipe, path: string, own = filesOf(recipe)): Promise<RecipeAccess> {
  const folder = dirname(resolve(path));
  const files = [...new Set(own)];
  const finder = new OutsideFinder(await realPath(folder));
  for (const file of files.filter((each) => !isUrl(each))) {
    const names = namesBelow(folder, file);
    if (names) await finder.visit(names);
    else finder.outside.add(file);
  }
  const [urls, outside] = [files.filter(isUrl), [...finder.outside]];
  const queries = serverQueries(recipe);
  if (urls.length + outside.length + queries.length === 0) return { network: [], files: [] };
  const { harmless, listed, reachOf } = await import('../store/remote/reach.ts');
  const sentence = (verb: string, paths: string[]) => (paths.length > 0 ? [`${verb} ${listed(paths, 15)}.`] : []);
  return {
    network: [
      ...(await reachOf(urls, 'read')),
      ...queries.map((query) => `Run this query on the server: ${harmless(query.replace(/\s+/g, ' '))}`),
      ...sentence('Sign in to another computer to read', outside.filter(isShare)),
    ],
    files: sentence(
      'Read',
      outside.filter((place) => !isShare(place)),
    ),
  };
}
