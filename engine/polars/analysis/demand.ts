// The columns and the rows of a source that a plan over it can depend on.
import type { Expr } from '../expr.ts';
import type { Frame } from '../frame.ts';
import { membersOf } from '../plan-tree.ts';
import { schemaOf } from '../run.ts';
import { isVolatile } from './dependence.ts';
import { operationOf, type Operation } from './operation.ts';

export interface Demand {
  columns: Set<string>;
  /** A row that fails one of these tests cannot affect the result. `names` maps a test's columns to the source's. */
  filters: { test: Expr; names: Map<string, string> }[];
  /** Only this many of the source's first rows can affect the result. */
  rows: number;
}

/** The operations from `source` up to `frame`, the last first. Undefined unless they form one chain. */
export async function operationsOver(source: Frame, frame: Frame): Promise<Operation[] | undefined> {
  const operations: Operation[] = [];
  for (let part = frame; part.plan !== source.plan;) {
    const operation = await operationOf(part, schemaOf);
    if (!operation || operation.across?.other) return undefined;
    operations.push(operation);
    part = operation.input;
  }
  return operations;
}

function columnsFor(operations: Operation[], source: string[]): Set<string> {
  return operations.reduce(
    (needed, { columns, across }) => {
      const reads = columns.flatMap(({ name, origin }) =>
        // A formula that can fail needs its real inputs, even if nothing reads its result.
        origin.kind === 'formula' && (needed.has(name) || !origin.formula.simple)
          ? origin.formula.reads
          : origin.kind === 'copy' && needed.has(name)
            ? origin.of
            : [],
      );
      return new Set([...reads, ...(across?.reads ?? [])]);
    },
    new Set(operations[0]?.columns.map(({ name }) => name) ?? source),
  );
}

const dependsOnPlace = ({ columns }: Operation): boolean =>
  columns.some(
    ({ origin }) => origin.kind === 'row-number' || (origin.kind === 'formula' && isVolatile(origin.formula.expr.expr)),
  );

/** The last operation comes first. `source` names the columns that they start from. */
export function demandOf(operations: Operation[], source: string[]): Demand {
  const demand: Demand = { columns: columnsFor(operations, source), filters: [], rows: Infinity };
  if (operations[0]?.across?.slice?.length === 0) return { ...demand, rows: 0 };
  let names = new Map(source.map((name) => [name, name]));
  let isInPlace = true;
  for (const operation of operations.toReversed()) {
    const { across, columns } = operation;
    if (dependsOnPlace(operation) || across?.volatile) break;
    if (across) {
      const { slice, streams, node, rows, rowWiseKeys } = across;
      const test = membersOf(membersOf(node).Filter).predicate;
      if (slice && isInPlace && slice.offset >= 0) demand.rows = slice.offset + slice.length;
      if (test && streams) demand.filters.push({ test: { expr: test }, names });
      else if (rows !== 'reordered' || !rowWiseKeys) break;
      isInPlace = false;
    }
    const before = names;
    names = new Map(
      columns.flatMap(({ name, origin }) => {
        const from = origin.kind === 'copy' ? before.get(origin.of) : undefined;
        return from === undefined ? [] : [[name, from]];
      }),
    );
  }
  return demand;
}
