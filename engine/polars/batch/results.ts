// Computes one batch expression, and gives an ordinary one that reads the result.
import type { DType } from '../../model/dtype.ts';
import { alias, call as polarsCall, cast, col, type Expr } from '../expr.ts';
import { filter, select, slice, type Frame } from '../frame.ts';
import { survey } from '../frames/survey.ts';
import { beside, distinct } from '../frames/verbs.ts';
import { first, implode } from '../functions/aggregates.ts';
import { outputName, rootNames } from '../functions/names.ts';
import { explode } from '../functions/rows.ts';
import { field } from '../functions/structs.ts';
import { replaceStrict } from '../functions/values.ts';
import { listLit, seriesLit } from '../inline.ts';
import { hiddenName, holdingParts } from '../plan-tree.ts';
import { countRows, schemaOf } from '../run.ts';
import type { Computer } from './computer.ts';
import type { NodeInput } from '../markers/node.ts';
import { combined, reachOf } from './reach.ts';
import { VALUE, type Site } from '../markers/sites.ts';
import { dtypeAt, inputName, inputsOf, packed, standIn, unpacked } from '../markers/stand-ins.ts';

const isEmpty = async (frame: Frame) => (await countRows(slice(frame, 0, 1))) === 0;

const callOf = ({ call, inputs }: Site) => ({ ...call, reads: inputs.flatMap(rootNames) });

/**
 * Saves the table if reading it twice (for the call's inputs, then for the other columns) is costly or may give other
 * rows.
 */
async function steady(table: NodeInput, computer: Computer): Promise<void> {
  if (!table.steady && (holdingParts(table.frame) > 0 || survey(table.frame).unordered))
    table.frame = await computer.save(table.frame);
  table.steady = true;
}

async function added(results: Frame, table: NodeInput): Promise<Expr> {
  const name = hiddenName(`result ${table.added.length}`);
  const columns = (await schemaOf(results)).map((result) => alias(col(result.name), name));
  table.frame = beside([table.frame, select(results, columns)]);
  table.added.push(name);
  return col(name);
}

/** Whether the site takes one value for each row of the table, in order. */
function followsRows({ inputs, place }: Site, table: NodeInput): boolean {
  const reach = combined(inputs.map(({ expr }) => reachOf(expr)));
  if (table.closed || place.among === 'items') return false;
  return reach === 'row' || (reach === 'aligned' && place.among === 'rows');
}

async function nativeAt(site: Site, table: NodeInput, dtype: DType, computer: Computer): Promise<Expr | undefined> {
  const dtypes = (await schemaOf(inputsOf(site, table.frame))).map((input) => input.dtype);
  const native = await computer.native(site.call, site.inputs, dtypes, dtype);
  if (!native?.doubt) return native?.value;
  await steady(table, computer);
  return (await isEmpty(filter(site.place.valuesOf(native.doubt, table.frame), col(VALUE)))) ? native.value : undefined;
}

/** Where the values are not the table's rows, each distinct one is computed once, and looked up. */
async function lookedUp(site: Site, table: NodeInput, dtype: DType, computer: Computer): Promise<Expr> {
  const keyOf = (value: Expr) =>
    cast(polarsCall({ RowEncode: { Ordered: { descending: [false], nulls_last: [false] } } }, value), 'Binary');
  await steady(table, computer);
  const taken = site.place.valuesOf(packed(site), table.frame);
  const values = await computer.save(distinct(taken, { subset: [keyOf(col(VALUE))], ordered: true }));
  if (await isEmpty(values)) return standIn({ ...site, call: { ...site.call, whole: undefined } }, dtype);
  const results = await computer.byRows(callOf(site), unpacked(values, site), dtype, false);
  // A struct needs aliases, which the key of a join may not have.
  const lone = site.inputs.length === 1 ? site.inputs[0] : undefined;
  const keys = await listLit(select(values, [keyOf(lone ? field(col(VALUE), inputName(0)) : col(VALUE))]));
  return replaceStrict(keyOf(lone ?? packed(site)), keys, await listLit(results), undefined, dtype);
}

/** Calls a function that takes whole columns. Within groups, it gets each group as a list. */
async function byColumns(site: Site, table: NodeInput, dtype: DType, computer: Computer): Promise<Expr> {
  const single = site.call.whole === 'value';
  if (site.place.among !== 'rows') {
    const groups = { ...site, inputs: site.inputs.map(implode) };
    const results = await lookedUp(groups, table, single ? dtype : { List: dtype }, computer);
    return single ? results : explode(results);
  }
  await steady(table, computer);
  const inputs = await computer.save(inputsOf(site, table.frame));
  const results = await computer.byColumns(site.call, inputs, dtype);
  if (single) return first(await seriesLit(results));
  const fits = followsRows(site, table) && (await countRows(results)) === (await countRows(inputs));
  return fits ? added(results, table) : seriesLit(results);
}

/** A bare number has no type until it meets a column, and Polars cannot make a key of it. */
async function withTypedLiterals(site: Site, table: NodeInput): Promise<Site> {
  if (site.inputs.every((input) => rootNames(input).length > 0)) return site;
  const fields = await schemaOf(inputsOf(site, table.frame));
  return { ...site, inputs: site.inputs.map((input, at) => (fields[at] ? cast(input, fields[at].dtype) : input)) };
}

async function resultOf(site: Site, table: NodeInput, computer: Computer): Promise<Expr> {
  const dtype = dtypeAt(site);
  if (site.call.whole) return byColumns(site, table, dtype, computer);
  const native = !table.closed && (await nativeAt(site, table, dtype, computer));
  if (native) return native;
  if (!followsRows(site, table)) return lookedUp(await withTypedLiterals(site, table), table, dtype, computer);
  await steady(table, computer);
  const inputs = site.inputs.map((input, at) => alias(input, inputName(at)));
  return added(await computer.byRows(callOf(site), select(table.frame, inputs), dtype, true), table);
}

export async function computed(site: Site, table: NodeInput, computer: Computer): Promise<Expr> {
  if (table.closed) return resultOf(site, table, computer);
  const [lead = col('')] = site.inputs;
  const name = outputName(lead) ?? (await schemaOf(select(table.frame, [lead])).catch(() => []))[0]?.name;
  return alias(await resultOf(site, table, computer), name ?? '');
}
