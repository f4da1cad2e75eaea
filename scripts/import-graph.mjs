// Which of the product's files imports which, as they are on disk. Paths start at the project's root.
import { readdirSync, readFileSync } from 'node:fs';
import { join, posix } from 'node:path';
import { root } from './run.mjs';

const FOLDERS = ['cli', 'engine', 'main', 'preload', 'renderer'];
/** Prettier leaves only two forms of import: a statement that starts its line, or `import('…')`. */
const IMPORT = /^ *(?:import|export) (type )?(?:[^;'=(]* from )?'([^']+)';$|\bimport\('([^']+)'\)/gm;
/** The member of a format's descriptor that only processes with Polars call, and a workbook format's additions to it. */
const WITH_POLARS = /^ {2}(?:with|alsoWith)Polars: \{$[^]*?^ {2}\},$/gm;

/**
 * A file's path, or a package's name.
 * @param {string} file
 * @param {string} specifier
 */
export const targetOf = (file, specifier) =>
  specifier.startsWith('.') ? posix.join(posix.dirname(file), specifier) : specifier;

/**
 * @param {string} file
 * @param {string} text
 */
const importsIn = (file, text) =>
  [...text.matchAll(IMPORT)].map(([, type, stated, called]) => ({
    target: targetOf(file, stated ?? called ?? ''),
    isType: type !== undefined,
  }));

/**
 * The two children of the deepest folder that holds both `file` and `target`: the one that leads to each. A folder's path ends in a slash.
 * @param {string} file
 * @param {string} target
 * @returns {[string, string]}
 */
export function siblingsOf(file, target) {
  const [from, to] = [file.split(/(?<=\/)/), target.split(/(?<=\/)/)];
  const depth = from.findIndex((name, at) => name !== to[at]) + 1 || from.length;
  return [from.slice(0, depth).join(''), to.slice(0, depth).join('')];
}

/**
 * Every node that can be reached from `starts`, mapped to its predecessor on a shortest path.
 * @param {Map<string, Set<string>>} edges
 * @param {string[]} starts
 */
export function reachedFrom(edges, starts) {
  /** @type {Map<string, string | undefined>} */
  const reached = new Map(starts.map((start) => [start, undefined]));
  for (const at of reached.keys())
    for (const next of edges.get(at) ?? []) if (!reached.has(next)) reached.set(next, at);
  return reached;
}

/**
 * The path from a start to `end`. It is empty if `end` was not reached.
 * @param {string | undefined} end
 * @param {ReturnType<typeof reachedFrom>} reached
 * @returns {string[]}
 */
export const wayTo = (end, reached) => (end && reached.has(end) ? [...wayTo(reached.get(end), reached), end] : []);

export function readImportGraph() {
  /** @type {Map<string, Set<string>>} Every import, types and `import()` included, between the siblings that it joins. */
  const siblings = new Map();
  /** @type {Map<string, Set<string>>} What a file may load in a process that has no Polars. */
  const loads = new Map();
  for (const folder of FOLDERS) {
    for (const name of readdirSync(join(root, folder), { recursive: true, encoding: 'utf8' })) {
      if (!/\.(ts|svelte)$/.test(name)) continue;
      const file = `${folder}/${name.replaceAll('\\', '/')}`;
      const text = readFileSync(join(root, file), 'utf8');
      for (const { target } of importsIn(file, text)) {
        const [from, to] = siblingsOf(file, target);
        siblings.set(from, (siblings.get(from) ?? new Set()).add(to));
      }
      const loaded = importsIn(file, text.replace(WITH_POLARS, '')).filter(({ isType }) => !isType);
      loads.set(file, new Set(loaded.map(({ target }) => target)));
    }
  }
  const inMain = reachedFrom(
    loads,
    [...loads.keys()].filter((file) => file.startsWith('main/')),
  );
  return { siblings, inMain };
}
