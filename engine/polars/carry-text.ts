// Carries a file's own text up through a plan, beside the typed values that the steps work on.
import { belowOf, layerOf, type Layer, type Origins } from './carry-layers.ts';
import { alias, col, type Expr } from './expr.ts';
import { select, withColumns, type Frame } from './frame.ts';
import { stringify, type Json } from './json.ts';
import { amended, hiddenName, membersOf } from './plan-tree.ts';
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

/** The typed columns, and their text under hidden names. Where the one is plainly made from the other, in one scan. */
function sideBySide({ typed, text }: Twins, hidden: Expr[]): Frame {
  const texts = stringify(text.plan);
  function over(plan: Json): Json | undefined {
    if (stringify(plan) === texts) return withColumns({ plan }, hidden).plan;
    const { input } = membersOf(membersOf(plan).HStack);
    const below = input && over(input);
    return below && amended(plan, { input: below });
  }
  const inputs = [typed.plan, select(text, hidden).plan];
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
  const base = select(
    sideBySide(
      source,
      names.map((name) => alias(col(name), hidden(name))),
    ),
    [...visible, ...carried.map(col)],
  );
  return {
    frame: { plan: layers.reduce((plan, { rebuild }) => rebuild(plan, carried), base.plan) },
    texts: new Map([...end].map(([name, origin]) => [name, col(read.has(origin) ? hidden(origin) : name)])),
  };
}
