// Carries a file's own text up through a plan, beside the typed values that the steps work on.
import { belowOf, layerOf, type Layer, type Origins } from './carry-layers.ts';
import { alias, col, nodes, type Expr } from './expr.ts';
import { select, withColumns, type Frame } from './frame.ts';
import { stringify, type Json } from './json.ts';
import { amended, hiddenName, isCopy, listOf, membersOf, nodeOf } from './plan-tree.ts';
import { schemaOf } from './run.ts';

/** The same rows twice: as typed columns, and as the text of those columns. */
export interface Twins {
  typed: Frame;
  text: Frame;
}

export interface Carried {
  frame: Frame;
  /** The text of each column that no step has changed. Such a column may have lost its type, unless it is `valued`. */
  texts: Map<string, Expr>;
}

const namesOf = async (frame: Frame): Promise<string[]> => (await schemaOf(frame)).map(({ name }) => name);

/** The typed columns and their text under hidden names, from one scan where both are worked out from the same. */
function sideBySide({ typed, text }: Twins, names: string[], hidden: (name: string) => string): Frame {
  const { input, expr } = membersOf(membersOf(text.plan).Select);
  const picked = listOf(expr).filter((pick) => isCopy(pick) && nodeOf(pick).kind !== 'Selector');
  const bases = new Map([[stringify(text.plan), names.map(col)]]);
  if (input && picked.length === names.length)
    bases.set(
      stringify(input),
      picked.map((pick) => ({ expr: pick })),
    );
  const hide = (cells: Expr[]) => names.map((name, at) => alias(cells[at] ?? col(name), hidden(name)));

  function over(plan: Json): Json | undefined {
    const cells = bases.get(stringify(plan));
    if (cells) return withColumns({ plan }, hide(cells)).plan;
    const { kind, body } = nodeOf(plan);
    const below = ['Select', 'HStack'].includes(kind) ? over(membersOf(body).input ?? null) : undefined;
    if (!below || kind === 'HStack') return below && amended(plan, { input: below });
    return amended(plan, {
      input: below,
      expr: [...listOf(membersOf(body).expr), ...nodes(names.map(hidden).map(col))],
    });
  }
  const inputs = [typed.plan, select(text, hide([])).plan];
  const options = { parallel: true, strict: true, broadcast_unit_length: false };
  return { plan: over(typed.plan) ?? { HConcat: { inputs, options } } };
}

/** The layers between the source and the top, lowest first, or null if one of them makes rows of its own. */
async function layersOf(plan: Json, source: Json, start: Origins): Promise<Layer[] | null> {
  if (plan === source) return [];
  const below = belowOf(plan);
  const layers = below && (await layersOf(below, source, start));
  const layer = layers && (await layerOf(plan, below, layers.at(-1)?.origins ?? start));
  return layer ? [...layers, layer] : null;
}

/**
 * Rewrites `compiled`, which lies over `source.typed`. Null where its rows cannot be traced back to the source's.
 * A column is converted only if a step reads it, or if the caller wants its value at the top, by naming it in `valued`.
 */
export async function carryText(compiled: Frame, source: Twins, valued: string[]): Promise<Carried | null> {
  const [columns, names] = [await namesOf(source.typed), await namesOf(source.text)];
  const start: Origins = new Map(names.map((name) => [name, name]));
  const layers = await layersOf(compiled.plan, source.typed.plan, start);
  if (!layers) return null;

  const end = layers.at(-1)?.origins ?? start;
  const read = new Set(valued.map((name) => end.get(name)));
  for (const [at, { reads }] of layers.entries()) {
    for (const name of reads) read.add((layers[at - 1]?.origins ?? start).get(name));
  }
  const hidden = (name: string): string => hiddenName(`text ${name}`);
  const carried = [...new Set(end.values())].filter((name) => read.has(name)).map(hidden);
  const visible = columns.map((name) => alias(col(start.has(name) && !read.has(name) ? hidden(name) : name), name));
  const base = select(sideBySide(source, names, hidden), [...visible, ...carried.map(col)]);
  return {
    frame: { plan: layers.reduce((plan, { rebuild }) => rebuild(plan, carried), base.plan) },
    texts: new Map([...end].map(([name, origin]) => [name, col(read.has(origin) ? hidden(origin) : name)])),
  };
}
