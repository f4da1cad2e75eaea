// Carries a file's own text up through a plan, beside the typed values that the steps work on.
import { belowOf, layerOf, type Layer, type Origins } from './carry-layers.ts';
import type { Field } from '../model/dtype.ts';
import { alias, col, when, type Expr } from './expr.ts';
import { select, withColumns, type Frame } from './frame.ts';
import { stringify, type Json } from './json.ts';
import { amended, hiddenName, membersOf } from './plan-tree.ts';
import { schemaOf } from './run.ts';

/** The same rows twice: as typed columns, and as the text of those columns. */
export interface Twins {
  typed: Frame;
  text: Frame;
  /** An edited value as the text of the source's column `origin`. */
  spell: (origin: string, edited: Field) => Expr;
}

/** How a plan's rows come from its source's. Rewriting it converts only the columns that a step reads. */
export interface Trace {
  /** The source's column behind each column that no step has changed. */
  origins: Origins;
  /** The plan with the text of each of those. Such a column keeps its typed values only if it is in `valued`. */
  withTexts(valued: string[]): { frame: Frame; texts: Map<string, Expr> };
}

const namesOf = async (frame: Frame): Promise<string[]> => (await schemaOf(frame)).map(({ name }) => name);

const beside = (...frames: Frame[]): Frame => ({
  plan: {
    HConcat: {
      inputs: frames.map(({ plan }) => plan),
      options: { parallel: true, strict: false, broadcast_unit_length: false },
    },
  },
});

/** The typed columns, and their text under hidden names. Where the one is plainly made from the other, in one scan. */
function sideBySide({ typed, text }: Twins, hidden: Expr[]): Frame {
  const texts = stringify(text.plan);
  function over(plan: Json): Json | undefined {
    if (stringify(plan) === texts) return withColumns({ plan }, hidden).plan;
    const { input } = membersOf(membersOf(plan).HStack);
    const below = input && over(input);
    return below && amended(plan, { input: below });
  }
  const plan = over(typed.plan);
  return plan ? { plan } : beside(typed, select(text, hidden));
}

/** The layers between the source and the top, lowest first, or null if one of them makes rows of its own. */
async function layersOf(plan: Json, source: Json, start: Origins): Promise<Layer[] | null> {
  if (plan === source) return [];
  const below = belowOf(plan);
  const layers = below && (await layersOf(below, source, start));
  const layer = layers && (await layerOf(plan, below, layers.at(-1)?.origins ?? start));
  return layer ? [...layers, layer] : null;
}

const hidden = (name: string): string => hiddenName(`text ${name}`);

/** `compiled` lies over `source.typed`. Null where its rows cannot be traced back to the source's. */
export async function traceText(compiled: Frame, source: Twins): Promise<Trace | null> {
  const [columns, names] = [await namesOf(source.typed), await namesOf(source.text)];
  const start: Origins = new Map(names.map((name) => [name, name]));
  const layers = await layersOf(compiled.plan, source.typed.plan, start);
  if (!layers) return null;

  const origins = layers.at(-1)?.origins ?? start;
  const readBySteps = layers.flatMap(({ reads }, at) =>
    reads.map((name) => (layers[at - 1]?.origins ?? start).get(name)),
  );

  /** The steps over `base`, with `standIn` for each column that is not `read`. */
  const rebuilt = (base: Frame, read: Set<unknown>, standIn: (name: string) => Expr, carried: string[]): Frame => {
    const visible = columns.map((name) => alias(start.has(name) && !read.has(name) ? standIn(name) : col(name), name));
    return layers.reduce(
      (below: Frame, { rebuild, edited = [] }) => {
        const frame = { plan: rebuild(below.plan, carried) };
        const texts = edited
          .filter(({ origin }) => carried.includes(hidden(origin)))
          .map(({ field, origin, where }) =>
            alias(when(where, source.spell(origin, field), col(hidden(origin))), hidden(origin)),
          );
        return texts.length > 0 ? withColumns(frame, texts) : frame;
      },
      select(base, [...visible, ...carried.map(col)]),
    );
  };

  return {
    origins,
    withTexts(valued) {
      const read = new Set([...readBySteps, ...valued.map((name) => origins.get(name))]);
      const carried = [...new Set(origins.values())].filter((name) => read.has(name)).map(hidden);
      const base = sideBySide(
        source,
        names.map((name) => alias(col(name), hidden(name))),
      );
      return {
        frame: rebuilt(base, read, (name) => col(hidden(name)), carried),
        texts: new Map([...origins].map(([name, origin]) => [name, col(read.has(origin) ? hidden(origin) : name)])),
      };
    },
  };
}
