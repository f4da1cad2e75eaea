// The steps that sum rows up: by keys, by time, and into a pivot.
import type { Column } from '../../model/column.ts';
import { counted } from '../../model/problems/wording.ts';
import { polarsStep, type PolarsStep } from '../parts/polars-step.ts';
import { clipped, namesInWords } from '../parts/words.ts';
import { call, col, exactName, named, quoted } from '../parts/spell.ts';
import { spellAggregates, type Aggregate } from '../parts/aggregates.ts';
import { namesCode, plainAliases, renaming, type Renamed } from '../parts/columns.ts';
import { spellKeys, type Key, type SpeltKey } from '../parts/group-keys.ts';
import { UNIT_NAMES, type TimeUnit } from '../parts/units.ts';

export interface GroupForm {
  keys: Key[];
  aggregates: Aggregate[];
}

export interface BucketsForm extends GroupForm {
  column: string;
  every: number;
  unit: TimeUnit;
  /** Buckets with no rows get a row too. */
  filled: boolean;
}

export interface PivotForm extends GroupForm {
  across: Key;
}

const namesOf = (items: { name: string }[]): string[] => items.map(({ name }) => name);
const codesOf = (items: { code: string }[]): string[] => items.map(({ code }) => code);

function grouped(keys: SpeltKey[], aggregates: Aggregate[], columns: Column[]) {
  const figures = spellAggregates(aggregates, columns, namesOf(keys));
  return { figures, links: [call('df.group_by', codesOf(keys)), call('.agg', codesOf(figures))] };
}

function sortedBy(keys: SpeltKey[]): string[] {
  const names = namesOf(keys.filter(({ sorts }) => sorts));
  return names.length > 0 ? [call('.sort', [...names.map(exactName), 'nulls_last=True'])] : [];
}

export function groupStep(form: GroupForm, columns: Column[]): PolarsStep | undefined {
  const keys = spellKeys(form.keys, columns);
  const { figures, links } = grouped(keys, form.aggregates, columns);
  if (keys.length > 0) return polarsStep(`Group by ${namesInWords(namesOf(keys))}`, ...links, ...sortedBy(keys));
  return figures.length > 0 ? polarsStep('Aggregate all rows', call('df.select', codesOf(figures))) : undefined;
}

export function bucketsStep(form: BucketsForm, columns: Column[]): PolarsStep | undefined {
  const { column, every, unit, filled } = form;
  if (!Number.isInteger(every) || every < 1) return undefined;
  const length = quoted(`${every}${unit}`);
  const bucket = { name: column, code: `${col(column)}.dt.truncate(${length})`, sorts: true };
  const others = spellKeys(form.keys, columns).filter(({ name }) => name !== column);
  const { figures, links } = grouped([bucket, ...others], form.aggregates, columns);
  const title = `Bucket ${clipped(column)} by ${every === 1 ? UNIT_NAMES[unit] : counted(every, UNIT_NAMES[unit])}`;
  const sorted = sortedBy([bucket, ...others]);
  if (!filled) return polarsStep(title, ...links, ...sorted);
  const counts = figures.filter(({ counts }) => counts).map(({ name }) => `${col(name)}.fill_null(0)`);
  const within = others.length > 0 ? [`group_by=${namesCode(namesOf(others))}`] : [];
  return polarsStep(
    title,
    ...links,
    call('.drop_nulls', [exactName(column)]),
    ...sorted,
    '.collect()',
    call('.upsample', [quoted(column), `every=${length}`, ...within]),
    ...(counts.length > 0 ? [call('.with_columns', counts)] : []),
    ...(others.length > 0 ? sorted : []),
  );
}

/** Python's pivot needs its table in memory, so the rows are summed up first. */
export function pivotStep(form: PivotForm, columns: Column[]): PolarsStep | undefined {
  const keys = spellKeys([form.across, ...form.keys], columns);
  const aliases = plainAliases(namesOf(keys), namesOf([...columns, ...keys]));
  const [across, ...down] = keys.map((key) => {
    const name = aliases.get(key.name);
    return name ? { ...key, name, code: named(name, col(key.name)) } : key;
  });
  if (!across || down.length === 0 || form.aggregates.length === 0) return undefined;
  const { figures, links } = grouped([...down, across], form.aggregates, columns);
  const { name, heading } = across;
  const back = [...aliases].flatMap(([own, alias]): Renamed[] => (alias === name ? [] : [[alias, own]]));
  return polarsStep(
    `Pivot by ${clipped(keys[0]?.name ?? name)}`,
    ...links,
    ...(heading ? [call('.with_columns', [`${col(name)}.dt.strftime(${quoted(heading)})`])] : []),
    '.collect()',
    call('.pivot', [
      quoted(name),
      `index=${namesCode(namesOf(down))}`,
      `values=${namesCode(namesOf(figures))}`,
      'sort_columns=True',
    ]),
    ...sortedBy(down),
    ...(back.length > 0 ? [renaming(back)] : []),
  );
}
