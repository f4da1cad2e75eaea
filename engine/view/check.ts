import { traceText, type Twins } from '../polars/carry-text.ts';
import { columnOf } from '../model/dtype.ts';
import { col } from '../polars/expr.ts';
import type { Frame } from '../polars/frame.ts';
import { schemaOf } from '../polars/run.ts';
import type { Column } from '../model/column.ts';
import type { EngineCalls } from '../model/engine-calls.ts';
import { withJob } from '../run/batch/job.ts';
import { compileQuery, type Query } from '../run/query.ts';
import { factsOf, isOpaque } from '../steps/kinds/index.ts';

/** The columns that a query makes. One that no step rewrites keeps its Excel format. */
export async function columnsOf({ recipe, table }: Query, frame: Frame): Promise<Column[]> {
  const steps = recipe.steps.filter(({ off }) => !off);
  // An edited cell is spelt like the others of its column.
  const rewritten = new Set(steps.flatMap((step) => (step.kind === 'edit' ? [] : (factsOf(step).writes ?? []))));
  // Only the plan tells what such a step did to a column, and a wrong format would misstate its values.
  const opaque = steps.some(isOpaque);
  const own = new Map(table.columns.map((column) => [column.name, column]));
  const traced = opaque && table.columns.some(({ format }) => format !== undefined);
  const twins: Twins = { typed: table.frame, text: table.frame, spell: (_origin, { name }) => col(name) };
  const origins = traced ? (await traceText(frame, twins))?.origins : undefined;
  const originOf = (name: string) => (opaque ? origins?.get(name) : rewritten.has(name) ? undefined : name);
  return (await schemaOf(frame)).map((field) => {
    const column = columnOf(field);
    const origin = originOf(column.name);
    const format = origin === undefined ? undefined : own.get(origin)?.format;
    return format === undefined ? column : { ...column, format };
  });
}

export async function checkQuery(query: Query): Promise<EngineCalls['check']['reply']> {
  return withJob({}, async (job) => {
    const { frame, notices } = await compileQuery(query, job);
    return { columns: await columnsOf(query, frame), notices };
  });
}
