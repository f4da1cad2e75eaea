// A union of thousands of frames takes quadratic time. Frames that differ only in their file become one scan instead.
import type { Field } from '../model/dtype.ts';
import type { Frame } from './frame.ts';
import { stringify, type Json } from './json.ts';
import type { Members } from './plan-tree.ts';
import { scanArgs } from './scan.ts';

type Scan = { sources: { Paths?: { inner: string }[] }; unified_scan_args: Members; scan_type: Json };

/** Rebuilds a plan of row-wise steps over one whole scan, carrying `extra` columns up through it. */
function overScan(plan: Json, extra: string[], change: (scan: Scan) => Json): Json | undefined {
  const { Scan, Select, HStack, Filter } = plan as {
    Scan?: Scan;
    Select?: Members;
    HStack?: Members;
    Filter?: Members;
  };
  if (Scan)
    return Scan.unified_scan_args.pre_slice || Scan.unified_scan_args.row_index ? undefined : { Scan: change(Scan) };
  const step = Select ?? HStack ?? Filter;
  const input = step?.input && overScan(step.input, extra, change);
  if (!input) return undefined;
  if (Filter) return { Filter: { ...Filter, input } };
  if (!Select) return { HStack: { ...HStack, input } };
  return {
    Select: { ...Select, input, expr: [...(Select.expr as Json[]), ...extra.map((name) => ({ Column: name }))] },
  };
}

/** Equal for frames that read their own file, in place, in the same way. Nothing for any other frame. */
export function scanSignature({ plan }: Frame, path: string): string | undefined {
  let inPlace = false;
  const bare = overScan(plan, [], (scan) => {
    inPlace = scan.sources.Paths?.length === 1 && scan.sources.Paths[0]?.inner === path;
    return { ...scan, sources: null };
  });
  return bare && inPlace ? stringify(bare) : undefined;
}

/**
 * Reads all these files as `frame` reads one; it must have a `scanSignature`. Polars adds the partitions and the path
 * itself, so it skips the files that a filter on them rules out.
 */
export function scanAll(frame: Frame, paths: string[], partitions: Field[], filePaths: string | undefined): Frame {
  const hive = partitions.length > 0 ? { enabled: true, schema: partitions } : undefined;
  const { hive_options, include_file_paths } = scanArgs({ hive, filePaths });
  const extra = [...partitions.map(({ name }) => name), ...(filePaths === undefined ? [] : [filePaths])];
  const plan = overScan(frame.plan, extra, (scan) => ({
    ...scan,
    sources: { Paths: paths.map((inner) => ({ inner })) },
    unified_scan_args: { ...scan.unified_scan_args, hive_options, include_file_paths },
  }));
  if (!plan) throw new Error('this frame does not read one file in place');
  return { plan };
}
