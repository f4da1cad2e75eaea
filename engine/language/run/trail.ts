import type { Field } from '../../polars/dtype.ts';
import type { Frame } from '../../polars/frame.ts';
import { nearest } from '../../protocol/nearest.ts';
import { ProblemError, type Span } from '../../protocol/problem.ts';
import type { NodeOf } from '../syntax/tree.ts';
import { descendantsOf } from '../syntax/walk.ts';

interface Made {
  frame: Frame;
  /** The table that the call was a method of. */
  from?: Frame;
  call: NodeOf<'call'>;
  span: Span;
}

const LONGEST = 100;

/** The tables that calls have made. A plan knows no places, so a fault is traced by trying them in turn. */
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
    const failsAlike = (fault: unknown) =>
      fault instanceof ProblemError &&
      (fault.message === error.message || (fault.problem.kind === problem.kind && problem.kind !== 'engine-refused'));
    for (const { frame, from, call, span } of this.#made) {
      if (!(await test(frame).then(() => false, failsAlike))) continue;
      if (problem.kind !== 'unknown-column') return new ProblemError({ ...problem, span });
      const names = (from && (await this.schema(from).catch(() => [])))?.map(({ name }) => name) ?? [];
      const spelt =
        descendantsOf({ ...call, callee: { ...span, is: 'constant', value: null } }).find(
          (node) => node.is === 'constant' && node.value === problem.name,
        ) ?? span;
      return new ProblemError({
        ...problem,
        nearest:
          problem.nearest ??
          nearest(
            problem.name,
            names.filter((name) => name !== problem.name),
          ),
        span: { from: spelt.from, to: spelt.to },
      });
    }
    return error;
  }
}
