// One table below another, with their columns matched by name.
import type { Column } from '../../model/column.ts';
import { indented, polarsStep, type PolarsStep } from '../parts/polars-step.ts';
import { call, freshName, listOf, named, quoted } from '../parts/spell.ts';
import { looseName } from '../parts/columns.ts';
import { commonType, convertedCode, TEXT } from '../parts/common-type.ts';
import type { Chosen } from '../parts/columns.ts';

export interface AppendForm {
  other?: Chosen;
  /** Names that differ only in case, spaces or punctuation match too. */
  loose: boolean;
  /** Adds a column that tells where each row came from. */
  marked: boolean;
}

/** A column of the result, and those that it is made of. */
export interface Match {
  name: string;
  type: string;
  own?: Column;
  other?: Column;
}

export function matchColumns(own: Column[], others: Column[], loose: boolean): Match[] {
  const names = new Set(own.map(({ name }) => name));
  const byName = new Map(others.map((column) => [column.name, column]));
  const strays = loose ? others.filter(({ name }) => !names.has(name)) : [];
  const byLooseName = new Map(strays.map((column) => [looseName(column.name), column]));
  const unmatched = new Set(others);
  const matches = own.map((column): Match => {
    const { name } = column;
    const other = byName.get(name) ?? byLooseName.get(looseName(name));
    const type = other && unmatched.has(other) ? commonType([column, other]) : undefined;
    if (!other || !type) return { name, type: column.type, own: column };
    unmatched.delete(other);
    return { name, type, own: column, other };
  });
  for (const other of unmatched) {
    // It has a namesake that no type could hold together with it.
    const name = names.has(other.name) ? freshName(other.name, [...names, ...byName.keys()]) : other.name;
    matches.push({ name, type: other.type, other });
  }
  return matches;
}

/** Columns whose values would change in the common type become text. */
export const withoutLoss = (matches: Match[], ownLosses: string[], otherLosses: string[]): Match[] =>
  matches.map((match) => {
    const { own, other } = match;
    const loses = own && other && (ownLosses.includes(own.name) || otherLosses.includes(other.name));
    return loses ? { ...match, type: TEXT } : match;
  });

function fitted(table: string, side: 'own' | 'other', matches: Match[], mark?: string): string {
  const parts = matches.flatMap(({ [side]: column, name, type }) => (column ? { column, name, type } : []));
  const casts = parts.flatMap(({ column, type }) => (column.type === type ? [] : convertedCode(column, type)));
  const renames = parts.flatMap(({ column, name }) =>
    column.name === name ? [] : `${quoted(column.name)}: ${quoted(name)}`,
  );
  const added = mark ? [...casts, mark] : casts;
  const converted = added.length > 0 ? call(`${table}.with_columns`, added) : table;
  return renames.length > 0 ? call(`${converted}.rename`, [`{${renames.join(', ')}}`]) : converted;
}

/** With `ownLabel`, a column tells the two tables apart. */
export function appendStep(matches: Match[], other: Chosen, ownLabel?: string): PolarsStep {
  const markName = freshName(
    'source',
    matches.flatMap(({ name, other }) => [name, other?.name ?? name]),
  );
  const mark = (label: string) => (ownLabel === undefined ? undefined : named(markName, `pl.lit(${quoted(label)})`));
  const otherLabel = other.label === ownLabel ? `${other.label} (2)` : other.label;
  const tables = [
    fitted('df', 'own', matches, mark(ownLabel ?? '')),
    fitted(other.name, 'other', matches, mark(otherLabel)),
  ];
  const lines = tables.map((table) => `${indented(table)},\n`);
  const list = tables.join().includes('(') ? `[\n${lines.join('')}]` : listOf(tables);
  // Relaxed, so that the step still works on a file whose amounts happen to be whole numbers.
  return polarsStep(`Append ${other.label}`, call('pl.concat', [list, 'how="diagonal_relaxed"']));
}
