// Reads a JSON file's rows, for its head and for its spool alike.
import { ProblemError, type Problem } from '../../../model/problem.ts';
import type { ReadOptions } from '../../../model/read-options.ts';
import { columnsIn } from '../../../model/remembered.ts';
import type { Bytes } from '../../../store/bytes.ts';
import { renamed } from '../../shaping.ts';
import { detectLayout, ITEMS, LINES, type JsonLayout } from './layout.ts';
import type { RowReader } from './row.ts';
import { typeOf, type JsonField } from './shape.ts';
import { readText } from './text.ts';
import { NO_WRAPPER, Walker } from './walker.ts';

/** What the rows so far have shown. It is plain data. */
export interface JsonFindings {
  fields: (JsonField & { isEmpty?: boolean })[];
  notices: Problem[];
  /** The file has no further rows. */
  complete: boolean;
}

export interface RowTaker {
  /** Called first, and again if the read starts over with another layout. */
  start(): void;
  row(row: RowReader): void;
  /** Called between pieces of the file. */
  pause?(fraction: number, findings: () => JsonFindings): void;
}

function findingsOf(walker: Walker, complete: boolean, others: Problem[]): JsonFindings {
  const columns = walker.row.table.members;
  const clashes = columns.flatMap(({ name, clash }): Problem[] =>
    clash ? [{ kind: 'json-as-text', name, column: name, ...clash }] : [],
  );
  const fields = columns.map((column) => ({ name: column.name, dtype: typeOf(column), isEmpty: column.seen === 0 }));
  return { fields, notices: [...others, ...walker.notices(), ...clashes], complete };
}

async function walk(bytes: Bytes, layout: JsonLayout, most: number, options: ReadOptions, taker: RowTaker) {
  const walker = new Walker(bytes.name, layout, options);
  let rows = 0;
  let notices: Problem[] = [];
  const takeRows = () => {
    for (; rows < most && walker.next(); rows++) taker.row(walker.row);
    return rows >= most;
  };
  taker.start();
  for await (const { text, fraction, looksUtf8 } of readText(bytes, options.encoding)) {
    if (looksUtf8) {
      const fixes = [{ label: 'Read as UTF-8', options: { encoding: 'utf8' } }];
      notices = [{ kind: 'outdated-encoding', encoding: options.encoding ?? '', fixes }];
    }
    walker.feed(text, false);
    if (takeRows()) return findingsOf(walker, false, notices);
    taker.pause?.(fraction, () => findingsOf(walker, false, notices));
  }
  walker.feed('', true);
  return findingsOf(walker, !takeRows(), notices);
}

/** Reads `most` rows, or one where that is 0, since only rows tell the columns. */
export async function readJson(
  bytes: Bytes,
  most: number,
  options: ReadOptions,
  taker: RowTaker,
): Promise<JsonFindings> {
  const layout = await detectLayout(bytes, options);
  if (!layout) throw new ProblemError({ kind: 'changed-file', file: bytes.name });
  const walkAs = (as: JsonLayout) => walk(bytes, as, Math.max(most, 1), options, taker);
  const findings = await walkAs(layout).catch((error: unknown) =>
    error === NO_WRAPPER ? walkAs(layout.path[0] === '1' ? ITEMS : LINES) : Promise.reject(error),
  );
  if (findings.fields.length === 0 && findings.complete && options.raise_if_empty !== false) {
    throw new ProblemError({ kind: 'empty-file', file: bytes.name });
  }
  return findings;
}

const SCALARS = ['Boolean', 'Int64', 'Float64'] as const;

/**
 * Applies `new_columns`, `infer_schema` and the remembered type of a column of nulls.
 * A column that is asked for as text needs no warning that it is text.
 */
export function underOptions({ fields, notices, complete }: JsonFindings, options: ReadOptions): JsonFindings {
  const before = fields.map(({ name }) => name);
  const names = renamed(before, options.new_columns);
  const untyped = options.infer_schema === false;
  const remembered = columnsIn(options.remembered);
  const recalled = (name: string) => SCALARS.find((type) => type === remembered(name).type);
  return {
    fields: fields.map(({ dtype, isEmpty }, at) => {
      const name = names[at] ?? '';
      return { name, dtype: untyped ? 'String' : (isEmpty && recalled(name)) || dtype };
    }),
    notices: notices
      .filter(({ kind }) => !untyped || kind !== 'json-as-text')
      .map((notice) =>
        notice.column === undefined ? notice : { ...notice, column: names[before.indexOf(notice.column)] ?? '' },
      ),
    complete,
  };
}
