// The differences between two tables. run/compare/ runs the same code over only the rows that may differ.
import type { StepOf } from '../../model/recipe.ts';
import { sameType } from '../../model/dtype.ts';
import { AGES, ARROW, type Age } from '../../model/steps/compare.ts';
import { namesOf } from '../parts/columns.ts';
import type { StepKind } from '../parts/kind.ts';
import { textCode } from '../parts/meaning.ts';
import { changedName, pairingCode, pairingOf, textName, valueName } from '../parts/pairing.ts';
import type { Counterparts, Pairing } from '../parts/pairing.ts';
import { multiline, polarsStep } from '../parts/polars-step.ts';
import { call, col, exactName, freshName, listOf, named, quoted } from '../parts/spell.ts';
import { namesInWords } from '../parts/words.ts';

type Layout = StepOf<'compare'>['layout'];

/** The names of the columns that a comparison adds. They are numbered if the tables have the same names. */
export function ownNames(layout: Layout, { keys, others }: Pairing) {
  const taken = namesOf(layout === 'cells' ? keys : [...keys, ...others]);
  const fresh = (name: string) => freshName(name, taken);
  return { change: fresh('change'), list: fresh('changed columns'), fresh };
}

function textOf(age: Age, pair: Counterparts, { written }: Pairing): string {
  const column = pair[age];
  if (!column) return 'pl.lit(None, pl.String)';
  const self = col(valueName(age, column));
  if (!written?.[age].has(column.name)) return textCode(self, column);
  return `pl.when(${self}.is_not_null()).then(${col(textName(age, column))})`;
}

/** The new table's cell, or for a removed row the old one's. */
function latest(pair: Counterparts, cell: (age: Age) => string): string {
  if (!pair.old || !pair.new) return cell(pair.old ? 'old' : 'new');
  return `pl.when(removed).then(${cell('old')}).otherwise(${cell('new')})`;
}

/** A column's latest cell, with no marks. It keeps its type if both tables agree on one, and is text otherwise. */
function unmarked(pair: Counterparts, pairing: Pairing): string {
  const isTyped = !pair.old || !pair.new || sameType(pair.old.dtype, pair.new.dtype);
  return latest(pair, (age) => (isTyped ? col(valueName(age, pair[age] ?? pair)) : textOf(age, pair, pairing)));
}

function marked(pair: Counterparts, pairing: Pairing): string {
  const shown = AGES.map((age) => `${textOf(age, pair, pairing)}.fill_null("").str.replace("^$", "(blank)")`);
  return [
    `pl.when(${col(changedName(pair))})`,
    call('.then', [call('pl.concat_str', [...shown, `separator=${quoted(ARROW)}`])]),
    `.otherwise(${latest(pair, (age) => textOf(age, pair, pairing))})`,
  ].join('\n');
}

function rowColumns(layout: Layout, pairing: Pairing): string[] {
  const { keys, others, compared } = pairing;
  const isCompared = new Set(namesOf(compared));
  const taken = namesOf(keys);
  const as = (name: string, code: string) => {
    taken.push(freshName(name, taken));
    return named(taken.at(-1) as string, code);
  };
  const cells = others.flatMap((pair) => {
    if (!isCompared.has(pair.name)) return as(pair.name, unmarked(pair, pairing));
    if (layout === 'marked') return as(pair.name, marked(pair, pairing));
    return AGES.map((age) => as(`${pair.name} (${age})`, col(valueName(age, pair))));
  });
  if (compared.length === 0) return cells;
  const names = compared.map((pair) => `pl.when(${col(changedName(pair))}).then(pl.lit(${quoted(pair.name)}))`);
  const list = call('pl.concat_str', [...names, 'separator=", "', 'ignore_nulls=True']);
  return [...cells, named(ownNames(layout, pairing).list, `${list}.replace("", None)`)];
}

/** The result, as an expression over the `rows` that `pairingCode` leaves. */
export function layoutCode(layout: Layout, pairing: Pairing): string {
  const { change, fresh } = ownNames(layout, pairing);
  const lead = [named(change, col('change')), ...pairing.keys.map((key) => named(key.name, unmarked(key, pairing)))];
  const start = 'removed = pl.col("change") == "removed"\n';
  if (layout !== 'cells') return start + call('rows.select', [...lead, ...rowColumns(layout, pairing)]);

  const blanks = ['column', ...AGES].map((name) => named(fresh(name), 'pl.lit(None, pl.String)'));
  if (pairing.compared.length === 0) return start + call('rows.select', [...lead, ...blanks]);
  // Each column's changed cells become rows, and so does one more column, which stands for whole rows.
  const [place, cell, name] = ['place', 'cell', 'name'].map((name) => quoted(fresh(name)));
  const cells = [
    ...pairing.compared.map((pair) => {
      const texts = AGES.map((age) => named(fresh(age), textOf(age, pair, pairing)));
      const fields = [named(fresh('column'), `pl.lit(${quoted(pair.name)})`), ...texts];
      return `pl.when(${col(changedName(pair))}).then(${call('pl.struct', fields)})`;
    }),
    `pl.when(pl.col("change") != "changed").then(${call('pl.struct', blanks)})`,
  ].map((code, at) => named(fresh(`cell ${at + 1}`), code));
  const index = listOf([place as string, ...[change, ...namesOf(pairing.keys)].map(exactName)]);
  return (
    start +
    multiline([
      call('rows.select', [...lead, ...cells]),
      `.with_row_index(${place})`,
      call('.unpivot', [`index=${index}`, `variable_name=${name}`, `value_name=${cell}`]),
      `.drop_nulls(${cell}).sort(${place}, maintain_order=True).drop(${place}, ${name}).unnest(${cell})`,
    ])
  );
}

export const compare: StepKind<'compare'> = {
  title: ({ table, label = table, keys }) =>
    `Compare with ${label} ${keys.length > 0 ? `by ${namesInWords(keys.map(({ own }) => own))}` : 'as whole rows'}`,
  facts: ({ table, keys }) => ({ rows: 'new', reads: keys.map(({ own }) => own), picks: true, tables: [table] }),
  python(step, inputs) {
    const pairing = pairingOf(step, inputs);
    return polarsStep(`${pairingCode(pairing)}\n${layoutCode(step.layout, pairing)}`);
  },
};
