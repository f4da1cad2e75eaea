// The lint rule that limits what each folder may import. docs/architecture.md says why.
import { isBuiltin } from 'node:module';
import { relative, sep } from 'node:path';
import { reachedFrom, readImportGraph, siblingsOf, targetOf, wayTo } from './import-graph.mjs';
import { root } from './run.mjs';

const NODE = 'node:';
const POLARS = 'nodejs-polars';
const ARROW = 'apache-arrow';

/** The engine's folders, lowest first. Each may import only those before it. */
const ORDER = ['model', 'store', 'polars', 'formats', 'language', 'steps', 'run'].map((name) => `engine/${name}/`);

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
    bans: [POLARS, ARROW],
  },
  { folder: 'cli/', sees: ['engine/', 'package.json'], bans: ['electron', POLARS] },
  { folder: 'engine/model/', sees: [], bans: [NODE, 'electron', POLARS, ARROW] },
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
  ...ORDER.map((folder, at) => ({
    folder,
    sees: ORDER.slice(0, at),
    bans: folder === 'engine/polars/' ? ['electron'] : ['electron', POLARS],
  })),
  { folder: 'engine/view/', sees: ORDER, bans: ['electron', POLARS] },
  { folder: 'engine/export/', sees: ORDER, bans: ['electron', POLARS] },
  { folder: 'engine/', sees: [], bans: ['electron', POLARS] },
];

/** An editor's linter outlives many changes, so the graph is read again after a while. */
const GRAPH_LASTS_MS = 10_000;
/** @type {ReturnType<typeof readImportGraph> & { readAt: number } | undefined} */
let graph;

function currentGraph() {
  if (!graph || Date.now() - graph.readAt > GRAPH_LASTS_MS) graph = { ...readImportGraph(), readAt: Date.now() };
  return graph;
}

/**
 * @param {string} file
 * @param {string} specifier
 */
function mayImport(file, specifier) {
  const layer = LAYERS.find(({ folder }) => file.startsWith(folder));
  if (!layer) return true;
  const target = targetOf(file, specifier);
  if (specifier.startsWith('.')) return [layer.folder, ...layer.sees].some((folder) => target.startsWith(folder));
  const name = isBuiltin(specifier) ? NODE : specifier;
  return !layer.bans.some((ban) => name.startsWith(ban));
}

/**
 * The cycle that an import is part of, if any. Two files of one folder may import each other.
 * @param {string} file
 * @param {string} target
 */
function cycleOf(file, target) {
  const [from, to] = siblingsOf(file, target);
  if (!from.endsWith('/') && !to.endsWith('/')) return undefined;
  const reached = reachedFrom(currentGraph().siblings, [to]);
  return reached.has(from) ? [from, ...wayTo(from, reached)].join(' → ') : undefined;
}

/** @type {import('eslint').Rule.RuleModule} */
export const layers = {
  meta: {
    type: 'problem',
    schema: [],
    messages: {
      crossed: "This folder may not import '{{specifier}}'.",
      cycle: 'This import is part of a cycle: {{cycle}}.',
      inMain: 'The main process must not come to load Polars or Arrow, and it loads this file: {{way}}.',
    },
  },
  create(context) {
    const file = relative(root, context.filename).replaceAll(sep, '/');
    const { inMain } = currentGraph();
    const way = file.startsWith('engine/polars/') ? '' : wayTo(file, inMain).join(' → ');
    /** @param {{ source?: import('estree').Expression | null, importKind?: string }} node */
    const check = ({ source, importKind }) => {
      if (source?.type !== 'Literal' || typeof source.value !== 'string') return;
      const specifier = source.value;
      if (!mayImport(file, specifier))
        return context.report({ node: source, messageId: 'crossed', data: { specifier } });
      const target = targetOf(file, specifier);
      const cycle = specifier.startsWith('.') && cycleOf(file, target);
      if (cycle) return context.report({ node: source, messageId: 'cycle', data: { cycle } });
      const isHeavy = target.startsWith('engine/polars/') || target.startsWith(ARROW);
      if (isHeavy && importKind !== 'type' && way) context.report({ node: source, messageId: 'inMain', data: { way } });
    };
    return {
      ImportDeclaration: check,
      ImportExpression: check,
      ExportAllDeclaration: check,
      ExportNamedDeclaration: check,
      /** @param {import('estree').Node} node */
      'MemberExpression[property.name="withPolars"], ObjectPattern > Property[key.name="withPolars"]'(node) {
        if (way) context.report({ node, messageId: 'inMain', data: { way } });
      },
    };
  },
};
