// One of the files that make up a table.
import { resolve } from 'node:path';
import type { Field } from '../../model/dtype.ts';
import type { Work } from '../../model/channel.ts';
import { ProblemError, type Problem } from '../../model/problem.ts';
import type { ReadOptions } from '../../model/read-options.ts';
import type { CountFollower, ListedFile, Origin, Preparing, Table } from '../table.ts';
import { scanSignature } from '../../polars/one-scan.ts';
import { optionsFor } from '../options.ts';
import type { Format } from '../format.ts';
import { formatNamed } from '../registry.ts';

/** A file, or one sheet of it where all its sheets are read. */
export interface Part extends ListedFile {
  sheet?: string;
}

export interface Member {
  origin: Origin;
  table: Table;
  fields: Field[];
  /** This file's own row count, even if `table` is its leader's. */
  rows?: number;
  /** The earlier file whose `table` and `fields` it shares. */
  leader?: Origin;
  /** Notices about its ambiguous columns that the other files decided. */
  settled?: Problem[];
}

export type Follow = (file: Part) => Member | undefined;

export function inFile(problem: Problem, file: string, others = 0): Problem {
  return 'file' in problem ? problem : { ...problem, member: { file, others } };
}

/** Prepares members, and remembers their schemas, so that Polars is not asked again for thousands of similar files. */
export class MemberPreparer {
  private readonly knownSchemas = new Map<string, Field[]>();
  private readonly knownCounters = new Map<string, CountFollower>();

  constructor(private readonly common: Pick<Origin, 'sheet' | 'options'>) {}

  prepare(
    { path, name, url, sheet = this.common.sheet }: Part,
    format: Format,
    work: Work<Preparing>,
  ): Promise<Member> {
    const origin = { path: resolve(path), name, url, options: optionsFor(format, this.common.options) };
    return this.read({ ...origin, sheet: format.hasSheets ? sheet : undefined }, format, work);
  }

  /** Gives the member for any later file that can be read just as this one is. */
  async followersOf(member: Member): Promise<Follow | undefined> {
    const { origin: leader, table } = member;
    if (!scanSignature(table.frame, leader.path)) return undefined;
    const count = await formatNamed(table.format).withPolars.followers?.(leader, table, this.knownCounters);
    if (!count) return undefined;
    return ({ path, name, url }) => {
      const rows = count(path);
      return rows === undefined ? undefined : { ...member, origin: { ...leader, path, name, url }, rows, leader };
    };
  }

  /** Reads a member again, with more said about its columns. */
  again(
    { origin, table }: Member,
    more: Pick<ReadOptions, 'read_as' | 'schema_overrides'>,
    signal: AbortSignal,
  ): Promise<Member> {
    const options = { ...origin.options };
    if (more.read_as) options.read_as = [...(options.read_as ?? []), ...more.read_as];
    if (more.schema_overrides)
      options.schema_overrides = [...(options.schema_overrides ?? []), ...more.schema_overrides];
    return this.read({ ...origin, options }, formatNamed(table.format), { signal, report: () => {} });
  }

  private async read(origin: Origin, format: Format, work: Work<Preparing>): Promise<Member> {
    work.signal.throwIfAborted();
    try {
      const { knownSchemas } = this;
      const table = await format.withPolars.prepare({ ...origin, knownSchemas }, work);
      return { origin, table, rows: table.rows, fields: table.columns.map(({ name, dtype }) => ({ name, dtype })) };
    } catch (error) {
      throw error instanceof ProblemError ? new ProblemError(inFile(error.problem, origin.name)) : error;
    }
  }
}
