// Totals as Python Polars. Each level of them is the step itself, with fewer keys, over the rows that it started from.
import { columnOf, type Column } from '../../model/column.ts';
import { GRAND_TOTAL, SUBTOTAL } from '../../model/totals.ts';
import { factsOf, pythonOf } from '../kinds/index.ts';
import { spellAggregates } from '../parts/aggregates.ts';
import { namesCode, namesOf, renaming, type Renamed } from '../parts/columns.ts';
import { spellKeys, type SpeltKey } from '../parts/group-keys.ts';
import { headingOf } from '../parts/heading.ts';
import { columnNamed } from '../parts/kind.ts';
import { chain } from '../parts/polars-step.ts';
import { call, col, exactName, freshName, listOf, named, quoted } from '../parts/spell.ts';
import { depthsOf, isFilteredLater, nameAfter, placeOf, type KeyPlace, type Totalling } from './following.ts';

/** The names under which the code knows the table that the step started from, and the one after the last step. */
export const SOURCE_ROWS = 'ungrouped';
export const TABLE = 'table';

interface Level {
  /** How many keys its rows are grouped by. The grand total has none. */
  depth: number;
  column: Column;
  label: string;
}

export interface TotalsCode {
  /** The statements that work out each level, by the name that they give it. */
  scripts: Map<string, string>;
  /** A later step filters the groups, so the totals depend on which are left. */
  isFiltered: boolean;
  /** All the statements, for a script in which `df` is the table. */
  parts: string[];
  /** The chain that then gives `df` with its totals among its rows, and a last column with the `depth` of each total. */
  marking: string[];
  levels: Level[];
  /** The methods that then write the labels into the keys, as text, and drop the marker. */
  labelling: string[];
}

/** The methods that stand for each of `formulasOnTotals`. */
export type Formulas = ReadonlyMap<number, string[]>;

type Key = SpeltKey & KeyPlace;

function keysOf(totalling: Totalling, source: Column[], table: Column[]): Key[] {
  const { step } = totalling;
  const across = step.kind === 'pivot' ? [step.across] : [];
  return spellKeys([...across, ...step.keys], source)
    .slice(across.length)
    .map((key) => ({ ...key, ...placeOf([key.name], totalling, namesOf(table)) }));
}

function levelsOf(totalling: Totalling, keys: Key[], table: Column[]): Level[] {
  return depthsOf(totalling, keys).map((depth) => {
    const name = keys.slice(depth).find(({ column }) => column !== undefined)?.column ?? '';
    return { depth, column: columnNamed(table, name), label: depth === 0 ? GRAND_TOTAL : SUBTOTAL };
  });
}

function asText(column: Column): string {
  const { name, kind, dtype } = column;
  if (kind !== 'datetime')
    return dtype === 'String' ? col(name) : (headingOf(col(name), column) ?? `${col(name)}.cast(pl.String)`);
  return String.raw`${col(name)}.dt.to_string("iso").str.replace(r"\.0+\b", "")`;
}

function labelling(levels: Level[], marker: string): string[] {
  const columns = [...new Set(levels.map(({ column }) => column))].map((column) => {
    const labels = levels
      .filter((level) => level.column === column)
      .map(({ depth, label }) => `.when(${col(marker)} == ${depth}).then(pl.lit(${quoted(label)}))`);
    return named(column.name, `pl${labels.join('')}.otherwise(${asText(column)})`);
  });
  return [call('.with_columns', columns), call('.drop', [quoted(marker)])];
}

/** Keeps each subtotal's groups together, where the first of them stands. */
function order(levels: Level[], keys: Key[], marker: string, place: string): string[] {
  const deepest = levels.at(-1)?.depth ?? 0;
  const by = Array.from({ length: deepest + 1 }, (_, depth) => {
    const within = keys.slice(0, depth + 1).flatMap(({ intact }) => intact ?? []);
    const first = depth < deepest ? `.min().over(${namesCode(within)})` : '';
    return [`${col(marker)}.eq_missing(${depth})`, col(place) + first];
  });
  return by.flat();
}

/** Takes the totals through the later steps. A column that one of them writes stays blank, unless it is one of `formulas`. */
function asInTable({ later, indexes }: Totalling, keys: Key[], formulas: Formulas): string[] {
  const without = (names: string[]) =>
    names.length > 0 ? [call('.drop', [...names.map(exactName), 'strict=False'])] : [];
  return later.flatMap((step, at) => {
    if (step.kind === 'rename') {
      const pairs = step.names.map(({ from, to }): Renamed => [from, to]);
      // The totals still have the columns that the table has lost, whose names are free again.
      const taken = pairs.flatMap(([, to]) => (pairs.some(([from]) => from === to) ? [] : to));
      return [...without(taken), renaming(pairs)];
    }
    const { writes = [] } = factsOf(step);
    const isKey = (name: string) => keys.some((key) => nameAfter(key.name, later.slice(0, at)) === name);
    return formulas.get(indexes[at] as number) ?? without(step.kind === 'fill_nulls' ? writes.filter(isKey) : writes);
  });
}

/** `source` are the columns that the step started from, and `table` those after the last step. */
export function totalsCode(
  totalling: Totalling,
  source: Column[],
  table: Column[],
  formulas: Formulas,
): TotalsCode | undefined {
  const { step } = totalling;
  const keys = keysOf(totalling, source, table);
  const [levels, isFiltered] = [levelsOf(totalling, keys, table), isFilteredLater(totalling)];
  if (levels.length === 0) return undefined;

  const fresh = (name: string) => freshName(name, namesOf([...source, ...table, ...keys]));
  const [marker, place] = [fresh('total_depth'), fresh('total_place')];
  const columns = [...source, columnOf({ name: marker, dtype: 'Int32' })];
  // With fewer keys, a figure could take a name that one of them had.
  const figures = spellAggregates(step.aggregates, source, namesOf(keys));
  const aggregates = step.aggregates.map((aggregate, at) => ({ ...aggregate, name: figures[at]?.name }));
  const across = step.kind === 'pivot' ? [step.across] : [];
  const distinct = step.keys.filter((key, at) =>
    [...across, ...step.keys.slice(0, at)].every(({ column, grain }) => column !== key.column || grain !== key.grain),
  );

  /**
   * The ungrouped rows, marked with a depth. Rows of groups that were filtered out get none, but still count in the
   * whole for a share.
   */
  function marked(depth: number): string {
    const mark = named(marker, `pl.lit(${depth})`);
    if (!isFiltered) return call(`${SOURCE_ROWS}.with_columns`, [mark]);
    const on = keys.map((_, at) => fresh(`total_key_${at + 1}`));
    const own = keys.map(({ name, code }, at) => named(on[at] as string, code === exactName(name) ? col(name) : code));
    const left = keys.map(({ intact = '' }, at) => named(on[at] as string, col(intact)));
    const how = [`on=${namesCode(on)}`, 'how="left"', 'nulls_equal=True', 'maintain_order="left"'];
    return chain([
      call(`${SOURCE_ROWS}.with_columns`, own),
      call('.join', [call(`${TABLE}.select`, [...left, mark]), ...how]),
    ]);
  }

  const nameOf = (depth: number) => (depth === 0 ? 'grand_total' : `subtotals_${depth}`);
  const scripts = new Map(
    levels.map(({ depth }) => {
      const basic = pythonOf(
        { ...step, aggregates, keys: [{ column: marker }, ...distinct.slice(0, depth)] },
        { columns },
      );
      return [nameOf(depth), `df = ${marked(depth)}\n${nameOf(depth)} = ${'code' in basic ? basic.code : ''}`];
    }),
  );
  const totals = levels.map(({ depth }) =>
    chain([`${nameOf(depth)}.lazy()`, call('.drop_nulls', [quoted(marker)]), ...asInTable(totalling, keys, formulas)]),
  );
  const marking = [
    call('pl.concat', [listOf([`${TABLE}.with_row_index(${quoted(place)})`, ...totals]), 'how="diagonal_relaxed"']),
    call('.sort', order(levels, keys, marker, place)),
    call('.select', [`cs.by_name(${TABLE}.collect_schema().names())`, quoted(marker)]),
  ];
  const parts = [`${TABLE} = df`, ...scripts.values()];
  return { scripts, parts, isFiltered, marking, levels, labelling: labelling(levels, marker) };
}
