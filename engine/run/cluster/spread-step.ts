// Applies one step to a partitioned table. The analysis of its plan says what the step needs, and its Python names its
// keys.
import type { JobContext } from '../../language/interpreter/job-context.ts';
import { isMethodCall, type MethodCall } from '../../language/python/edits.ts';
import { parseScript } from '../../language/syntax/parse.ts';
import type { Argument, Node } from '../../language/syntax/tree.ts';
import { descendantsOf } from '../../language/syntax/walk.ts';
import { sameType } from '../../model/dtype.ts';
import { ProblemError, problemOf } from '../../model/problem.ts';
import type { ClusterObstacle } from '../../model/problems/recipe.ts';
import { called, typeCode } from '../../model/python-text.ts';
import { quoteText } from '../../model/quote-text.ts';
import type { Step } from '../../model/recipe.ts';
import { readsAny, spreadingOf, standInFor, type KeysNeed, type Spreading } from '../../polars/analysis/spread.ts';
import type { Frame } from '../../polars/frame.ts';
import { schemaOf } from '../../polars/run.ts';
import type { Pending, Program } from './program.ts';

export interface Partitioned extends Pending {
  /** A plan with the table's columns. */
  frame: Frame;
  /**
   * How much of the table's order is kept: all of it, across the `parts`; only that of the `rows` within each part; or
   * none.
   */
  order: 'parts' | 'rows' | 'lost';
  /** Rows that are equal in these columns are in one part. */
  keys?: string[];
}

/** A small further table, of which every task can have a copy. */
export interface Broadcast {
  frame: Frame;
  variable: string;
}

export interface StepContext {
  program: Program;
  job: JobContext;
  /** What the step's code can name, `df` included. */
  tables: ReadonlyMap<string, Partitioned | Broadcast>;
  /** A sort only tidies the step's result, so it is enough to sort each part. */
  sortsLoosely: boolean;
  compile(step: Step, frame: Frame, tables: ReadonlyMap<string, Frame>, job: JobContext): Promise<Frame>;
  refusal(why: ClusterObstacle): ProblemError;
}

/** The names by which a piece of a chain knows the table before it, and a join its right side. */
const [BEFORE, RIGHT] = ['_before', '_right'];

export const isPartitioned = (table: Partitioned | Broadcast): table is Partitioned => 'parts' in table;
const byNames = (names: string[]): string =>
  called(
    'pl.selectors.by_name',
    names.map((name) => quoteText(name)),
  );

type Analysis = Spreading & { frame: Frame };

/** Compiles a step over tables with no rows, in which the table `start` is `from`. Code that asks a table in parts for values is refused. */
async function analyse(step: Step, start: string, from: Partitioned, context: StepContext): Promise<Analysis> {
  const [frames, marks] = [new Map<string, Frame>(), new Map<string, Frame>()];
  for (const [name, table] of new Map(context.tables).set(start, from)) {
    const standIn = isPartitioned(table) ? standInFor(table.frame) : undefined;
    if (standIn) marks.set(name, standIn.mark);
    frames.set(name, (standIn ?? table).frame);
  }
  let asks = false;
  const noting = (use: (frame: Frame) => Promise<Frame>) => (frame: Frame) => {
    asks ||= readsAny(frame, [...marks.values()]);
    return use(frame);
  };
  const job = { ...context.job, resolve: noting(context.job.resolve), runnable: noting(context.job.runnable) };
  const compiling = context.compile(step, frames.get('df') as Frame, frames, job);
  const frame = await compiling.finally(() => (asks ? Promise.reject(context.refusal('whole')) : undefined));
  return { ...(await spreadingOf(frame, marks.get(start) as Frame, [...marks.values()])), frame };
}

/** Adds methods to each part's task. */
function linked(
  from: Partitioned,
  links: string[],
  { frame, kept, interleaves }: Analysis,
  context: StepContext,
): Partitioned {
  const uses = new Map(from.uses);
  for (const part of descendantsOf(parseScript(`(${BEFORE}${links.join('')}\n)`))) {
    const table = part.is === 'name' && context.tables.get(part.name);
    if (!table) continue;
    if (isPartitioned(table)) throw context.refusal('code');
    uses.set(part.name, `repeat(${table.variable})`);
  }
  return {
    parts: from.parts,
    links: [...from.links, ...links],
    uses,
    frame,
    order: interleaves && from.order === 'parts' ? 'rows' : from.order,
    keys: from.keys?.every((name) => kept.includes(name)) ? from.keys : undefined,
  };
}

/** Brings equal keys together, unless they are already. `keyCode` selects the keys, where they are not just columns. */
function byKeys(from: Partitioned, need: KeysNeed, context: StepContext, keyCode?: string): Partitioned {
  const isTogether = from.keys?.every((name) => need.columns.includes(name));
  const order = isTogether ? from.order : from.order === 'parts' ? 'rows' : 'lost';
  if (need.needsOrder && order === 'lost') throw context.refusal('order');
  if (isTogether) return from;
  if (!keyCode && need.columns.length === 0) throw context.refusal('keys');
  const narrowing = need.reads?.length ? [called('.select', [byNames(need.reads)])] : [];
  const keys = keyCode ?? called('.select', [byNames(need.columns)]);
  const parts = context.program.shuffle({ ...from, links: [...from.links, ...narrowing] }, keys);
  return { ...parts, frame: from.frame, order, keys: keyCode ? undefined : need.columns };
}

/** A chain's first name and its calls. */
function chainOf(node: Node): { root: string; calls: MethodCall[] } | undefined {
  if (node.grouped) return undefined;
  if (node.is === 'name') return { root: node.name, calls: [] };
  const before = isMethodCall(node) ? chainOf(node.callee.owner) : undefined;
  return before && { ...before, calls: [...before.calls, node as MethodCall] };
}

const argumentOf = ({ args }: MethodCall, name: string, at?: number): Argument | undefined =>
  args.find((one) => one.name === name) ?? args.filter((one) => one.name === undefined)[at ?? args.length];

/** Takes the methods of one step's Python one by one. */
class Chain {
  readonly #code: string;
  readonly #context: StepContext;

  constructor(code: string, context: StepContext) {
    [this.#code, this.#context] = [code, context];
  }

  #text({ from, to }: { from: number; to: number }): string {
    return this.#code.slice(from, to);
  }

  #analyse(from: Partitioned, link: string): Promise<Analysis> {
    return analyse({ kind: 'polars', code: `(${BEFORE}${link}\n)` }, BEFORE, from, this.#context);
  }

  /** The types of some keys, which must come from the table alone. */
  async #typesOf(keys: string, { frame }: Partitioned) {
    const { compile, job, refusal } = this.#context;
    const selected = compile({ kind: 'polars', code: `df${keys}` }, frame, new Map(), job);
    return (await schemaOf(await selected.catch(() => Promise.reject(refusal('code'))))).map(({ dtype }) => dtype);
  }

  async #rightSide(node: Node): Promise<Partitioned> {
    const { tables, compile, job, refusal } = this.#context;
    const chain = chainOf(node);
    const table = chain && tables.get(chain.root);
    if (!chain || !table) throw refusal('code');
    if (isPartitioned(table)) return this.over(table, chain.calls);
    const link = this.#code.slice(chain.calls[0]?.callee.owner.to ?? node.to, node.to).trim();
    const frame = await compile({ kind: 'polars', code: `(df${link}\n)` }, table.frame, new Map(), job);
    return { parts: `[${table.variable}]`, links: link ? [link] : [], uses: new Map(), frame, order: 'parts' };
  }

  async #joined(from: Partitioned, call: MethodCall, analysis: Analysis): Promise<Partitioned> {
    const { program, refusal } = this.#context;
    const [other, on] = [argumentOf(call, 'other', 0), argumentOf(call, 'on', 1)];
    const [leftKeys, rightKeys] = [argumentOf(call, 'left_on') ?? on, argumentOf(call, 'right_on') ?? on].map(
      (keys) => keys && called('.select', [this.#text(keys.value)]),
    );
    if (call.callee.name !== 'join' || !other || !leftKeys || !rightKeys) throw refusal('code');
    const right = await this.#rightSide(other.value);
    const [types, rightTypes] = [await this.#typesOf(leftKeys, from), await this.#typesOf(rightKeys, right)];
    // Equal values have equal hashes only where their types are equal too.
    const casts = types.flatMap((type, at) =>
      sameType(type, rightTypes[at] ?? type) ? [] : `pl.nth(${at}).cast(${typeCode(type)}, strict=False)`,
    );
    const left = program.shuffle(from, leftKeys);
    const { parts } = program.shuffle(right, rightKeys + (casts.length > 0 ? called('.with_columns', casts) : ''));
    const rest = call.args.filter((one) => one !== other).map((one) => this.#text(one));
    const both: Partitioned = { ...left, uses: new Map([[RIGHT, parts]]), frame: from.frame, order: 'lost' };
    return linked(both, [called('.join', [RIGHT, ...rest])], analysis, this.#context);
  }

  async #piece(from: Partitioned, first: MethodCall, link: string, analysis: Analysis): Promise<Partitioned> {
    const context = this.#context;
    const [need, ...more] = analysis.needs;
    if (need?.kind === 'sort' && !context.sortsLoosely) throw context.refusal('sort');
    if (need?.kind === 'whole' || more.length > 0) throw context.refusal('whole');
    if (need?.kind === 'join') return this.#joined(from, first, analysis);
    if (need?.kind !== 'keys') return linked(from, [link], analysis, context);
    const given = first.callee.name === 'group_by' ? first.args.filter(({ name }) => name !== 'maintain_order') : [];
    const keys =
      given.length > 0
        ? called(
            '.select',
            given.map((one) => this.#text(one)),
          )
        : undefined;
    const computes = keys !== undefined && (await this.#typesOf(keys, from)).length > need.columns.length;
    return linked(byKeys(from, need, context, computes ? keys : undefined), [link], analysis, context);
  }

  async over(start: Partitioned, calls: MethodCall[]): Promise<Partitioned> {
    let [spread, taken] = [start, 0];
    for (const [at, call] of calls.entries()) {
      const first = calls[taken] as MethodCall;
      const link = this.#code.slice(first.callee.owner.to, call.to).trim();
      // `group_by` gives a table only with the call after it.
      const analysis = await this.#analyse(spread, link).catch((error: unknown) =>
        problemOf(error).kind === 'not-a-table' ? undefined : Promise.reject(error),
      );
      if (analysis) [spread, taken] = [await this.#piece(spread, first, link, analysis), at + 1];
    }
    return spread;
  }
}

/** A step as Python: links of a chain, which may `pipe` through the function that it defines. */
interface Printed {
  links: string[];
  definition?: string;
}

/** The step's Python and its calls, where it is one chain on `df`. */
function callsOf({ links, definition }: Printed): { code: string; calls: MethodCall[] } | undefined {
  // A list lets the chain span lines, as round brackets would, but is no part of its last call.
  const code = definition ?? `[df${links.join('')}\n]`;
  const [first] = parseScript(code);
  const [only, ...more] = first?.is === 'def' ? first.body : [first];
  const value = more.length === 0 && (only?.is === 'return' || only?.is === 'expression') ? only.value : undefined;
  const whole = value?.is === 'list' ? value.items[0] : value;
  const chain = whole && chainOf(whole);
  return chain?.root === 'df' ? { code, calls: chain.calls } : undefined;
}

/** `print` is called only once the step is known not to need the whole table, since compiling it may read that. */
export async function spreadStep(
  step: Step,
  print: () => Promise<Printed>,
  context: StepContext,
): Promise<Partitioned> {
  const from = context.tables.get('df') as Partitioned;
  const analysis = await analyse(step, 'df', from, context);
  const [need, ...more] = analysis.needs;
  if (analysis.needs.some(({ kind }) => kind === 'whole')) throw context.refusal('whole');
  const printed = await print();
  const chain = need && callsOf(printed);
  if (chain) return new Chain(chain.code, context).over(from, chain.calls);
  if (need && (need.kind !== 'keys' || more.length > 0)) throw context.refusal(need.kind === 'sort' ? 'sort' : 'code');
  if (printed.definition) context.program.blocks.push(printed.definition);
  // The function may name columns that its group does not read.
  const ready = need?.kind === 'keys' ? byKeys(from, { ...need, reads: undefined }, context) : from;
  return linked(ready, printed.links, analysis, context);
}
