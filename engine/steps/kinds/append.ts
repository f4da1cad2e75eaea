// One table below another, with their columns matched by name.
import type { Column } from '../../model/column.ts';
import type { StepOf } from '../../model/recipe.ts';
import { looseName } from '../parts/columns.ts';
import { commonType, convertedCode } from '../parts/casts.ts';
import { tableNamed, type Inputs, type StepKind } from '../parts/kind.ts';
import { indented, polarsStep } from '../parts/polars-step.ts';
import { call, freshName, listOf, named, quoted } from '../parts/spell.ts';
import { sameType, type DType } from '../../model/dtype.ts';

/** A column of the result, and those that it is made of. */
export interface Match {
  name: string;
  type: DType;
  own?: Column;
  other?: Column;
}

function matchColumns(own: Column[], others: Column[], loose = false): Match[] {
  const names = new Set(own.map(({ name }) => name));
  const byName = new Map(others.map((column) => [column.name, column]));
  const strays = loose ? others.filter(({ name }) => !names.has(name)) : [];
  const byLooseName = new Map(strays.map((column) => [looseName(column.name), column]));
  const unmatched = new Set(others);
  const matches = own.map((column): Match => {
    const { name } = column;
    const other = byName.get(name) ?? byLooseName.get(looseName(name));
    const type = other && unmatched.has(other) ? commonType([column, other]) : undefined;
    if (!other || !type) return { name, type: column.dtype, own: column };
    unmatched.delete(other);
    return { name, type, own: column, other };
  });
  for (const other of unmatched) {
    // A column is renamed if the first table has one of its name, and no type can hold both.
    const name = names.has(other.name) ? freshName(other.name, [...names, ...byName.keys()]) : other.name;
    matches.push({ name, type: other.dtype, other });
  }
  return matches;
}

export const matchesOf = ({ table, loose, as_text = [] }: StepOf<'append'>, inputs: Inputs): Match[] =>
  matchColumns(inputs.columns, tableNamed(inputs, table), loose).map((match) =>
    match.own && match.other && as_text.includes(match.name) ? { ...match, type: 'String' } : match,
  );

function fitted(table: string, side: 'own' | 'other', matches: Match[], mark?: string): string {
  const parts = matches.flatMap(({ [side]: column, name, type }) => (column ? { column, name, type } : []));
  const casts = parts.flatMap(({ column, type }) => (sameType(column.dtype, type) ? [] : convertedCode(column, type)));
  const renames = parts.flatMap(({ column, name }) =>
    column.name === name ? [] : `${quoted(column.name)}: ${quoted(name)}`,
  );
  const added = mark ? [...casts, mark] : casts;
  const converted = added.length > 0 ? call(`${table}.with_columns`, added) : table;
  return renames.length > 0 ? call(`${converted}.rename`, [`{${renames.join(', ')}}`]) : converted;
}

export const append: StepKind<'append'> = {
  title: ({ table, label = table }) => `Append ${label}`,
  facts: ({ table }) => ({ rows: 'new', reads: [], picks: true, tables: [table] }),
  python(step, inputs) {
    const { table, label = table, own_label: ownLabel } = step;
    const matches = matchesOf(step, inputs);
    const markName = freshName(
      'source',
      matches.flatMap(({ name, other }) => [name, other?.name ?? name]),
    );
    const mark = (text: string) => (ownLabel === undefined ? undefined : named(markName, `pl.lit(${quoted(text)})`));
    const tables = [
      fitted('df', 'own', matches, mark(ownLabel ?? '')),
      fitted(table, 'other', matches, mark(label === ownLabel ? `${label} (2)` : label)),
    ];
    const lines = tables.map((one) => `${indented(one)},\n`);
    const list = tables.join().includes('(') ? `[\n${lines.join('')}]` : listOf(tables);
    // Relaxed, so that the printed script still works on a file whose amounts happen to be whole numbers.
    return polarsStep(call('pl.concat', [list, 'how="diagonal_relaxed"']));
  },
};
