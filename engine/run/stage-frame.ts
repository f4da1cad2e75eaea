// Turns a stage back into a plan, which reads what is stored and computes the rest.
import { join } from 'node:path';
import { withFormulas, type Formula } from '../polars/analysis/formula.ts';
import { applyOperation } from '../polars/analysis/row-operation.ts';
import { alias, col } from '../polars/expr.ts';
import { ascendingBy, filter, select, slice, sort, withRowIndex, type Frame } from '../polars/frame.ts';
import { withBlankRows } from '../polars/frames/blank-rows.ts';
import { beside } from '../polars/frames/verbs.ts';
import { withoutUnread } from '../polars/holding/prune.ts';
import { withStreamingLookups } from '../polars/holding/lookups.ts';
import { scanStored } from '../polars/scan.ts';
import { writeIntegers } from './arrow/write.ts';
import { nameOf, type ColumnStore } from './column-store.ts';
import { idsAt, idsIn, placesOf } from './row-ids.ts';
import { distinct, keyOf, withParents, positionIn, stored, valuesOf } from './stage.ts';
import type {
  Inserted,
  Order,
  PickedRows,
  Rows,
  Sequence,
  Stage,
  StoredColumn,
  StreamedRows,
  Values,
} from './stage.ts';

/** A stretch of rows by their positions, whatever order they show in. */
export interface Stretch {
  first: number;
  count: number;
}

export type FormulaValues = Values & { kind: 'formula' };
type Inherited = Values & { kind: 'inherited' };

const MASK = nameOf({ key: 'mask' });

/** Each row's place in an order, as a column. */
export async function ranksOf(rows: Rows, order: Order, store: ColumnStore): Promise<Values> {
  const { folder } = await store.result(keyOf(order.key, 'ranks'), async (folder) => {
    await writeIntegers(join(folder, 'ranks.arrow'), 'rank', placesOf(idsIn(order.ids), rows.count ?? 0));
    return null;
  });
  return stored(rows.key, { paths: [join(folder, 'ranks.arrow')], field: 'rank' }, 'UInt32');
}

/** Whether some values come with these rows, and need not be computed for them. */
async function isAtHand(ancestors: Rows[], { key }: Values, store: ColumnStore): Promise<boolean> {
  for (const rows of ancestors) {
    if (rows.kind === 'streamed' ? rows.reads.some((read) => read.key === key) : await store.copyOf(rows, key))
      return true;
  }
  return false;
}

/** The formulas that must be computed to get these values, each after its inputs, and the columns that they start from. */
export async function ingredientsOf(rows: Rows, wanted: readonly Values[], store: ColumnStore) {
  const [ancestors, seen] = [withParents(rows), new Set<string>()];
  const [formulas, inputs] = [[] as FormulaValues[], [] as Values[]];
  async function visit(values: Values): Promise<void> {
    if (seen.has(values.key)) return;
    seen.add(values.key);
    if (values.kind !== 'formula' || (await isAtHand(ancestors, values, store))) return void inputs.push(values);
    for (const input of values.inputs) await visit(input);
    formulas.push(values);
  }
  for (const values of wanted) await visit(values);
  return { formulas, inputs };
}

/** Rows are numbered by their positions, or under a sort by their ranks, perhaps with an offset. */
const numbersRows = (values?: Values): boolean =>
  values?.kind === 'formula'
    ? values.dtype === 'UInt32' && values.inputs.length === 1 && numbersRows(values.inputs[0])
    : values?.kind === 'position' || (values?.kind === 'stored' && values.column.field === 'rank');

function streaming({ formula, inputs }: FormulaValues): Formula {
  const numbers = formula.reads.filter((_, at) => numbersRows(inputs[at]));
  return { ...formula, expr: withStreamingLookups(formula.expr, numbers) };
}

export const withComputed = (frame: Frame, formulas: FormulaValues[]): Frame =>
  withFormulas(
    frame,
    formulas.map((values) => ({ formula: streaming(values), inputs: values.inputs.map(nameOf), name: nameOf(values) })),
  );

const within = (frame: Frame, stretch?: Stretch): Frame =>
  stretch ? slice(frame, stretch.first, stretch.count) : frame;
const sideBySide = (frames: Frame[]): Frame => (frames.length === 1 ? (frames[0] as Frame) : beside(frames));
const named = (frame: Frame, values: readonly Values[]): Frame => select(frame, values.map(nameOf).map(col));

/** Scans each file or plan once, for all the columns that are taken from it. */
class Scans {
  readonly #scans = new Map<string, { frame: Frame; names: Map<string, string> }>();

  add(key: string, frame: Frame, name: string, as: string): void {
    const scan = this.#scans.get(key) ?? { frame, names: new Map<string, string>() };
    this.#scans.set(key, scan);
    scan.names.set(as, name);
  }

  addStored({ paths, field }: StoredColumn, as: string): void {
    this.add(paths.join('\0'), scanStored(paths), field, as);
  }

  frames(stretch?: Stretch): Frame[] {
    return [...this.#scans.values()].map(({ frame, names }) =>
      select(
        within(withoutUnread(frame, new Set(names.values())), stretch),
        [...names].map(([as, name]) => alias(col(name), as)),
      ),
    );
  }
}

/** The least stretch of the parent's rows that holds these. */
function inParent({ ids, count }: PickedRows, stretch: Stretch = { first: 0, count }): Stretch {
  if (stretch.count === 0) return stretch;
  const [first = 0, last = 0] = idsAt(ids, [stretch.first, stretch.first + stretch.count - 1]);
  return { first, count: last - first + 1 };
}

async function picked(rows: PickedRows, values: Values[], store: ColumnStore, stretch?: Stretch): Promise<Frame> {
  const span = inParent(rows, stretch);
  // A slice keeps Polars from reading a file in parallel, so it is made only where it saves much.
  const outer = stretch || span.count < (rows.parent.count ?? 0) / 2 ? span : undefined;
  const mask = new Scans();
  mask.addStored(rows.mask, MASK);
  if (values.length === 0) return filter(sideBySide(mask.frames(outer)), col(MASK));
  const frames = [await frameOf(rows.parent, values, store, outer), ...mask.frames(outer)];
  return named(filter(beside(frames), col(MASK)), values);
}

/** A frame of an operation's input: what it reads under those names, and the `carried` values under their own. */
export async function operated(
  { input, operation, reads }: Pick<StreamedRows, 'input' | 'operation' | 'reads'>,
  carried: Values[],
  store: ColumnStore,
): Promise<Frame> {
  const ranks = input.order && operation.order === 'ranks' ? await ranksOf(input.rows, input.order, store) : undefined;
  const kept = distinct([...carried, ...(ranks ? [ranks] : [])]);
  const all = [...reads, ...kept];
  const frame = await (ranks ? frameOf(input.rows, all, store) : orderedFrame(input, all, store));
  const columns = [
    ...reads.map((values, at) => alias(col(nameOf(values)), operation.reads[at] as string)),
    ...kept.map(nameOf).map(col),
  ];
  const narrow = columns.length > 0 ? select(frame, columns) : frame;
  return applyOperation(operation, narrow, kept.map(nameOf), ranks && nameOf(ranks));
}

async function streamed(rows: StreamedRows, values: Values[], store: ColumnStore): Promise<Frame> {
  const isMade = (one: Values) => one.kind === 'made' && one.home === rows.key;
  const carried = values.filter((one) => !isMade(one));
  // An operation that reads no column still needs one to count its rows by.
  const anchor = carried.length + rows.reads.length > 0 ? [] : [positionIn(rows.input.rows)];
  const frame = await operated(rows, [...carried, ...anchor], store);
  if (values.length === 0) return frame;
  return select(
    frame,
    values.map((one) => alias(col(one.kind === 'made' && isMade(one) ? one.name : nameOf(one)), nameOf(one))),
  );
}

/** One frame for all the values, since Polars would hold a part of several that it reads side by side. */
async function amongBlanks({ parent, added }: Inserted, count: number, values: Inherited[], store: ColumnStore) {
  const from = distinct(values.map((one) => one.from));
  const places = added.map(({ position }, at) => position - at).filter((place) => place < count - added.length);
  const frame = await frameOf(parent, from, store);
  return select(
    await withBlankRows(frame, from.map(nameOf), places, added.length - places.length),
    values.map((one) => alias(col(nameOf(one.from)), nameOf(one))),
  );
}

/** A frame of these values, none of which is to be computed here. It has some column even if none is wanted. */
async function inputsFrame(rows: Rows, inputs: Values[], store: ColumnStore, stretch?: Stretch): Promise<Frame> {
  const [scans, inherited, others] = [new Scans(), [] as Inherited[], [] as Values[]];
  let position: Values | undefined;
  async function place(values: Values): Promise<void> {
    const [copy, isHome] = [await store.copyOf(rows, values.key), 'home' in values && values.home === rows.key];
    if (copy) scans.addStored(copy, nameOf(values));
    else if (isHome && values.kind === 'stored') scans.addStored(values.column, nameOf(values));
    else if (isHome && values.kind === 'scanned')
      scans.add(values.scan.key + (values.scan.part ?? ''), values.scan.frame, values.name, nameOf(values));
    else if (isHome && values.kind === 'inherited') inherited.push(values);
    else if (isHome && values.kind === 'position') position = values;
    else others.push(values);
  }
  for (const values of inputs) await place(values);

  const frames = scans.frames(stretch);
  if (rows.kind === 'base') {
    if (others.length > 0) throw new Error('A column was asked of rows that do not have it');
    const { anchor, inserted, count = 0 } = rows;
    if (inserted && inherited.length > 0)
      frames.push(within(await amongBlanks(inserted, count, inherited, store), stretch));
    const hasNoColumns = anchor.kind === 'scanned' && anchor.dtype === 'Null' && anchor.name === '';
    if (frames.length === 0)
      frames.push(hasNoColumns ? anchor.scan.frame : await inputsFrame(rows, [anchor], store, stretch));
  } else if (others.length > 0 || frames.length === 0) {
    frames.push(
      rows.kind === 'picked'
        ? await picked(rows, others, store, stretch)
        : within(await streamed(rows, others, store), stretch),
    );
  }
  const frame = sideBySide(frames);
  return position ? withRowIndex(frame, nameOf(position), stretch?.first) : frame;
}

/** These values for some rows, each under its `nameOf`, in the order in which the rows are stored. */
export async function frameOf(
  rows: Rows,
  wanted: readonly Values[],
  store: ColumnStore,
  stretch?: Stretch,
): Promise<Frame> {
  const { formulas, inputs } = await ingredientsOf(rows, wanted, store);
  const frame = await inputsFrame(rows, inputs, store, stretch);
  if (formulas.length === 0 && inputs.length > 0 && inputs.every(({ kind }) => kind !== 'position')) return frame;
  const computed = withComputed(frame, formulas);
  return wanted.length > 0 ? named(computed, distinct(wanted)) : computed;
}

/** As `frameOf`, in the order in which the rows show. */
export async function orderedFrame(
  { rows, order }: Sequence,
  wanted: readonly Values[],
  store: ColumnStore,
): Promise<Frame> {
  if (!order) return frameOf(rows, wanted, store);
  const ranks = await ranksOf(rows, order, store);
  const { formulas, inputs } = await ingredientsOf(rows, wanted, store);
  // A call's messages give row numbers, so it is made after the sort.
  const late = formulas.some(({ formula }) => formula.calls);
  const unsorted = await frameOf(rows, [...(late ? inputs : wanted), ranks], store);
  const computed = withComputed(sort(unsorted, [ascendingBy(col(nameOf(ranks)))]), late ? formulas : []);
  return wanted.length > 0 ? named(computed, distinct(wanted)) : computed;
}

/** A stage as a table with its own names. Without its `order`, the rows come as they are stored, which is quicker. */
export async function tableOf({ rows, order, columns }: Stage, store: ColumnStore, stretch?: Stretch): Promise<Frame> {
  const wanted = valuesOf(columns);
  const frame = await (order ? orderedFrame({ rows, order }, wanted, store) : frameOf(rows, wanted, store, stretch));
  return select(
    order ? within(frame, stretch) : frame,
    columns.map(({ name, values }) => alias(col(nameOf(values)), name)),
  );
}
