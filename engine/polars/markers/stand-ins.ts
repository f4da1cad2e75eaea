// Replaces each batch expression by nulls of the right name, type and length, so that a plan can be checked without
// calls.
import type { DType } from '../../model/dtype.ts';
import { alias, binary, call, cast, col, isNull, type Expr } from '../expr.ts';
import { select, type Frame } from '../frame.ts';
import { first } from '../functions/aggregates.ts';
import { field } from '../functions/structs.ts';
import type { Json } from '../json.ts';
import { mapInputs } from '../plan-tree.ts';
import { hasBatches } from './marker.ts';
import { rewriteNode, type SchemaOf } from './node.ts';
import { VALUE, type Site } from './sites.ts';

export const inputName = (at: number): string => `input ${at}`;

export const packed = ({ inputs }: Site): Expr =>
  call('AsStruct', ...inputs.map((input, at) => alias(input, inputName(at))));

export const unpacked = (values: Frame, { inputs }: Site): Frame =>
  select(
    values,
    inputs.map((_, at) => field(col(VALUE), inputName(at))),
  );

/** What a site is given, with a column for each input. */
export const inputsOf = (site: Site, table: Frame): Frame => unpacked(site.place.valuesOf(packed(site), table), site);

export function dtypeAt({ call }: Site): DType {
  if (!call.dtype) throw new Error(`a call of ${call.name} has not been given its type`);
  return call.dtype;
}

export function standIn({ call, inputs }: Site, dtype: DType): Expr {
  const read = inputs.map(isNull).reduce((left, right) => binary(left, 'And', right));
  return cast(cast(call.whole === 'value' ? first(read) : read, 'Null', { strict: false }), dtype);
}

const done = new WeakMap<object, Promise<Json>>();

export async function withStandIns(plan: Json, schemaOf: SchemaOf): Promise<Json> {
  if (!hasBatches(plan)) return plan;
  const result =
    done.get(plan as object) ??
    mapInputs(plan, (input) => withStandIns(input, schemaOf)).then((node) =>
      rewriteNode(node, async (site) => standIn(site, dtypeAt(site)), schemaOf),
    );
  done.set(plan as object, result);
  return result;
}
