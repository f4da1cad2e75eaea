// The lint rule that keeps each folder to its imports. docs/architecture.md says why.
import { isBuiltin } from 'node:module';
import { dirname, relative, resolve, sep } from 'node:path';
import { root } from './run.mjs';

const NODE = 'node:';
const POLARS = 'nodejs-polars';

/**
 * The first row whose folder holds a file applies to it: the folders it may see, and the packages it may not.
 * @type {{ folder: string, sees: string[], bans: string[] }[]}
 */
const LAYERS = [
  {
    folder: 'renderer/',
    sees: ['engine/model/', 'engine/language/editor/', 'engine/steps/kinds/', 'engine/steps/parts/', 'assets/'],
    bans: [NODE, 'electron', POLARS],
  },
  { folder: 'preload/', sees: ['engine/model/'], bans: [NODE, POLARS] },
  {
    folder: 'main/',
    sees: ['engine/model/', 'engine/store/', 'engine/formats/', 'engine/steps/kinds/'],
    bans: [POLARS, 'apache-arrow'],
  },
  { folder: 'cli/', sees: ['engine/', 'package.json'], bans: ['electron', POLARS] },
  { folder: 'engine/model/', sees: [], bans: [NODE, 'electron', POLARS, 'apache-arrow'] },
  { folder: 'engine/language/editor/', sees: ['engine/model/'], bans: [NODE, 'electron', POLARS] },
  {
    folder: 'engine/steps/parts/',
    sees: ['engine/model/', 'engine/language/editor/', 'engine/language/syntax/'],
    bans: [NODE, 'electron', POLARS],
  },
  {
    folder: 'engine/steps/kinds/',
    sees: ['engine/model/', 'engine/language/editor/', 'engine/steps/parts/'],
    bans: [NODE, 'electron', POLARS],
  },
  { folder: 'engine/polars/', sees: ['engine/model/'], bans: ['electron'] },
  { folder: 'engine/', sees: [], bans: ['electron', POLARS] },
];

/** @param {string} path */
const inProject = (path) => relative(root, path).replaceAll(sep, '/');

/**
 * @param {string} file
 * @param {string} specifier
 * @returns {boolean}
 */
function mayImport(file, specifier) {
  const layer = LAYERS.find(({ folder }) => inProject(file).startsWith(folder));
  if (!layer) return true;
  if (specifier.startsWith('.')) {
    const target = inProject(resolve(dirname(file), specifier));
    return [layer.folder, ...layer.sees].some((folder) => target.startsWith(folder));
  }
  const name = isBuiltin(specifier) ? NODE : specifier;
  return !layer.bans.some((ban) => name.startsWith(ban));
}

/** @type {import('eslint').Rule.RuleModule} */
export const layers = {
  meta: { type: 'problem', schema: [], messages: { crossed: "This folder may not import '{{specifier}}'." } },
  create(context) {
    /** @param {{ source?: import('estree').Expression | null }} node */
    const check = ({ source }) => {
      if (source?.type !== 'Literal' || typeof source.value !== 'string') return;
      if (mayImport(context.filename, source.value)) return;
      context.report({ node: source, messageId: 'crossed', data: { specifier: source.value } });
    };
    return {
      ImportDeclaration: check,
      ImportExpression: check,
      ExportAllDeclaration: check,
      ExportNamedDeclaration: check,
    };
  },
};
