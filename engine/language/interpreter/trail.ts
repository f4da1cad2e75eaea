import type { Field } from '../../model/dtype.ts';
import type { Frame } from '../../polars/frame.ts';
import { nearest } from '../../model/nearest.ts';
import { ProblemError, type Span } from '../../model/problem.ts';
import { failsAs } from '../faults.ts';
import type { Node, NodeOf, Statement } from '../syntax/tree.ts';
import { descendantsOf } from '../syntax/walk.ts';

interface Made {
  frame: Frame;
  /** The table that the method was called on. */
  from?: Frame;
  call: NodeOf<'call'>;
  span: Span;
}

type Part = Node | Statement;

const LONGEST = 100;

/** The arguments in which people most often mean text, where Polars takes a column's name. */
const resultsIn = (node: Part): Node[] =>
  node.is === 'call' && node.callee.is === 'attribute' && /^(then|otherwise)$/.test(node.callee.name)
    ? node.args.map(({ value }) => value)
    : [];

/**
 * The tables that a script's calls have made. A plan has no source positions, so an error is traced by trying these in
 * turn.
 */
export class Trail {
  readonly #made: Made[] = [];

  constructor(readonly schema: (frame: Frame) => Promise<Field[]>) {}

  add(made: Made): void {
    if (this.#made.push(made) > LONGEST) this.#made.shift();
  }

  get tableCalls(): Set<number> {
    return new Set(this.#made.flatMap(({ from, span }) => (from ? span.to : [])));
  }

  /** The error, placed at the first call whose table fails `test` in the same way. */
  async blame(error: unknown, test: (frame: Frame) => Promise<unknown>): Promise<unknown> {
    if (!(error instanceof ProblemError) || error.problem.span) return error;
    const { problem } = error;
    for (const { frame, from, call, span } of this.#made) {
      if (!(await failsAs(error, test(frame)))) continue;
      if (problem.kind !== 'unknown-column') return new ProblemError({ ...problem, span });
      const names = (from && (await this.schema(from).catch(() => [])))?.map(({ name }) => name) ?? [];
      const parts = descendantsOf({ ...call, callee: { ...span, is: 'constant', value: null } });
      const spells = (node: Part) => node.is === 'constant' && node.value === problem.name;
      const result = parts.flatMap(resultsIn).find(spells);
      const spelt = result ?? parts.find(spells) ?? span;
      return new ProblemError({
        ...problem,
        nearest:
          problem.nearest ??
          nearest(
            problem.name,
            names.filter((name) => name !== problem.name),
          ),
        ...(result && { maybeText: true }),
        span: { from: spelt.from, to: spelt.to },
      });
    }
    return error;
  }
}
