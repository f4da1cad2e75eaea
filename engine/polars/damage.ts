// Damage in the middle of a file shows only when a query gets there, and Polars does not say in which file.
import { basename } from 'node:path';
import { ProblemError } from '../model/problem.ts';
import type { Json } from './json.ts';
import { membersIn, membersOf, nodeOf, scannedPaths } from './plan-tree.ts';

const DAMAGE = /(File out of specification|out-of-spec): ([^\n]{1,160})/;
const MOST_NAMED = 3;

/** The problem, if Polars' error is about the bytes of a Parquet or Arrow file that the plan scans. */
export function damageIn(plan: Json, error: unknown): ProblemError | undefined {
  const [, sign, detail] = (error instanceof Error && DAMAGE.exec(error.message)) || [];
  if (detail === undefined) return undefined;
  const [type, format] = sign === 'out-of-spec' ? ['Ipc', 'Arrow'] : ['Parquet', 'Parquet'];
  const paths = [...membersIn(plan)].flatMap(([key, scan = null]) =>
    key === 'Scan' && nodeOf(membersOf(scan).scan_type).kind === type ? scannedPaths({ plan: scan }) : [],
  );
  const files = [...new Set(paths)].map((path) => basename(path));
  if (files.length === 0) return undefined;
  return new ProblemError({
    kind: 'damaged-rows',
    files: files.slice(0, MOST_NAMED),
    count: files.length,
    format,
    detail,
  });
}
