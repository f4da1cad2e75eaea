// Folders called `key=value` as columns.
import { dirname, sep } from 'node:path';
import type { Field } from '../../model/dtype.ts';
import type { Cell } from '../../model/column.ts';
import { ProblemError, badOption } from '../../model/problem.ts';
import type { ReadOptions } from '../../model/read-options.ts';
import { percentDecoded } from '../../store/remote/address.ts';
import type { ListedFile } from '../table.ts';
import { convertRows } from '../types/convert.ts';
import { Typing } from '../types/typing.ts';

export interface HivePartition extends Field {
  /** As the folder spells it, with its percent escapes decoded. */
  written: Cell;
  value: Cell;
}

const NULL = '__HIVE_DEFAULT_PARTITION__';

/** The `key=value` folders of a path, from the top down. */
export function foldersOf(path: string): [key: string, value: Cell][] {
  return dirname(path)
    .split(sep)
    .flatMap((folder): [string, Cell][] => {
      const [, key, value] = /^([^=]+)=(.*)$/s.exec(folder) ?? [];
      return key === undefined ? [] : [[percentDecoded(key), !value || value === NULL ? null : percentDecoded(value)]];
    });
}

/**
 * Each file's partitions, by its path. Only folders below the files' common folder count, unless `hive_partitioning`
 * asks for all.
 */
export function partitionsOf(origins: ListedFile[], options: ReadOptions): Map<string, HivePartition[]> {
  const { hive_partitioning: asked, hive_schema = [], try_parse_hive_dates } = options;
  const found = origins.map(
    ({ path, name, url }) =>
      new Map(asked === false ? [] : foldersOf((asked ? (url ?? path) : name).replaceAll('/', sep))),
  );
  const keys = [...new Set(found.flatMap((folders) => [...folders.keys()]))];
  const unknown = hive_schema.find(({ column }) => !keys.includes(column));
  if (unknown) throw badOption('hive_schema', `names “${unknown.column}”, which is not a partition`);

  const rows = found.map((folders, line) => ({ cells: keys.map((key) => folders.get(key) ?? null), line }));
  try {
    const typing = new Typing(keys, rows, { schema_overrides: hive_schema, try_parse_dates: try_parse_hive_dates });
    for (const row of rows) typing.seeRow(row);
    const { readings } = typing.settle();
    const values = convertRows(
      rows.map(({ cells }) => cells),
      readings,
    );
    const partitionsAt = (nth: number) =>
      readings.map(({ type }, at) => ({
        name: keys[at] ?? '',
        dtype: type,
        written: rows[nth]?.cells[at] ?? null,
        value: values[nth]?.[at] ?? null,
      }));
    return new Map(origins.map(({ path }, nth) => [path, partitionsAt(nth)]));
  } catch (error) {
    const problem = error instanceof ProblemError ? error.problem : undefined;
    if (problem?.kind === 'bad-option') throw badOption('hive_schema', problem.reason);
    if (problem?.kind !== 'misfit-cell') throw error;
    throw badOption(
      'hive_schema',
      `asks for ${problem.type}, but “${origins[problem.line]?.name}” has “${problem.value}”`,
    );
  }
}
