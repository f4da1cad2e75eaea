// The columns of all the files, each with a type that changes none of its values.
import { datetime, typeName, type DType, type Field } from '../../model/dtype.ts';
import { col, isNotNull, type Expr } from '../../polars/expr.ts';
import { stringify } from '../../polars/json.ts';
import { changes, hasRow } from '../../polars/retype.ts';
import type { Problem } from '../../model/problem.ts';
import type { Member } from './member.ts';
import { frameOf, scanGroupsOf } from './stack.ts';
import { isSurelyHeld, wider } from '../../model/wider.ts';

export interface Alignment {
  fields: Field[];
  /** Columns that some files give as text only because they hold no value there. */
  blankAsText: Set<string>;
  notices: Problem[];
}

/** The files that give a column the same type. */
interface Holders {
  dtype: DType;
  members: Member[];
}

async function anyRow(members: Member[], test: Expr): Promise<boolean> {
  const files = members
    .filter(({ rows }) => rows !== 0)
    .map(({ origin, leader, table, fields }) => ({ origin, leader, frame: table.frame, fields, partitions: [] }));
  for (const group of scanGroupsOf(files)) if (await hasRow(frameOf(group), test)) return true;
  return false;
}

function holdersByColumn(members: Member[]): Map<string, Holders[]> {
  const columns = new Map<string, Map<string, Holders>>();
  const byFields = new Map<Field[], Member[]>();
  for (const member of members) {
    if (!byFields.has(member.fields)) byFields.set(member.fields, []);
    byFields.get(member.fields)?.push(member);
  }
  for (const [fields, alike] of byFields) {
    for (const { name, dtype } of fields) {
      const types = columns.get(name) ?? new Map<string, Holders>();
      const key = stringify(dtype);
      const holders = types.get(key) ?? { dtype, members: [] };
      for (const member of alike) holders.members.push(member);
      columns.set(name, types.set(key, holders));
    }
  }
  return new Map([...columns].map(([name, types]) => [name, [...types.values()]]));
}

async function holdsAll(dtype: DType, name: string, all: Holders[]): Promise<boolean> {
  for (const holders of all) {
    if (isSurelyHeld(holders.dtype, dtype)) continue;
    if (await anyRow(holders.members, changes(col(name), holders.dtype, dtype))) return false;
  }
  return true;
}

async function typeFor(name: string, all: Holders[]): Promise<DType> {
  const dtype = all.map((holders) => holders.dtype).reduce(wider);
  if (await holdsAll(dtype, name, all)) return dtype;
  // Nanoseconds reach only from 1677 to 2262.
  const coarser =
    typeof dtype !== 'string' && 'Datetime' in dtype ? datetime('us', dtype.Datetime[1]?.inner) : undefined;
  return coarser && (await holdsAll(coarser, name, all)) ? coarser : 'String';
}

export async function align(members: Member[], partitions: string[]): Promise<Alignment> {
  const alignment: Alignment = { fields: [], blankAsText: new Set(), notices: [] };
  for (const [name, all] of holdersByColumn(members)) {
    const text = all.length > 1 ? all.find(({ dtype }) => dtype === 'String') : undefined;
    const blank = text !== undefined && !(await anyRow(text.members, isNotNull(col(name))));
    if (blank) alignment.blankAsText.add(name);
    const filled = all.filter((holders) => holders !== text || !blank);
    const dtype = await typeFor(name, filled);
    alignment.fields.push({ name, dtype });

    const found = filled
      .filter((each) => each.dtype !== 'Null')
      .map((each) => ({ type: typeName(each.dtype), file: each.members[0]?.origin.name ?? '' }));
    if (found.length > 1) {
      alignment.notices.push({
        kind: 'widened-across-files',
        name,
        column: name,
        type: typeName(dtype),
        found: found.slice(0, 3),
      });
    }
    const having = new Set(all.flatMap((holders) => holders.members));
    const lacking = partitions.includes(name)
      ? []
      : members.filter((member) => !having.has(member) && member.rows !== 0);
    if (lacking[0]) {
      const file = lacking[0].origin.name;
      alignment.notices.push({
        kind: 'missing-in-files',
        name,
        column: name,
        file,
        count: lacking.length,
        of: members.length,
        ...(new Set(members.map(({ origin }) => origin.path)).size < members.length && { areSheets: true }),
      });
    }
  }
  return alignment;
}
