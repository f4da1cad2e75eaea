// How a step's columns show, which follows from the columns that their values come from.
import { kindOf, type Field } from '../model/dtype.ts';
import { suitsKind, withFraction } from '../model/number-format.ts';
import type { Choices } from '../polars/analysis/choices.ts';
import type { Display, StageColumn } from './stage.ts';

const countsDays = ({ dtype, inDays }: StageColumn): boolean => inDays ?? ['date', 'datetime'].includes(kindOf(dtype));

/** Minimum decimals and durations in days round nothing, so a result may take them from any column that it reads. */
function spellingAfter({ dtype }: Field, reads: readonly StageColumn[]): Display {
  if (kindOf(dtype) === 'duration') return reads.some(countsDays) ? { inDays: true } : {};
  const decimals = reads.flatMap((read) => read.decimals ?? []);
  return kindOf(dtype) === 'float' && decimals.length > 0 ? { decimals: Math.max(...decimals) } : {};
}

/** A date's format stays for as long as its type does. */
function dateFormatAmong({ dtype }: Field, origins: readonly StageColumn[]): Display {
  const dateFormat = origins[0]?.dateFormat;
  const isShared = origins.every(
    (origin) => origin.dateFormat === dateFormat && kindOf(origin.dtype) === kindOf(dtype),
  );
  return dateFormat !== undefined && isShared ? { dateFormat } : {};
}

function displayAmong(field: Field, origins: readonly StageColumn[], computes: boolean, reads = origins): Display {
  const format = origins[0]?.format;
  const isShared = format !== undefined && origins.every((origin) => origin.format === format);
  const kind = kindOf(field.dtype);
  const gainsFraction = computes && kind === 'float' && origins.every(({ dtype }) => kindOf(dtype) === 'integer');
  return {
    ...(isShared && suitsKind(format, kind) && { format: gainsFraction ? withFraction(format) : format }),
    ...(origins.length > 0 && origins.every(({ total }) => total) && { total: true }),
    ...dateFormatAmong(field, origins),
    ...spellingAfter(field, reads),
    ...((computes || origins.some(({ computed }) => computed)) && { computed: true }),
  };
}

export const displayOf = (
  field: Field,
  { columns, computes, reads }: Choices,
  input: readonly StageColumn[],
): Display =>
  displayAmong(
    field,
    input.filter(({ name }) => columns.includes(name)),
    computes,
    input.filter(({ name }) => reads.includes(name)),
  );

/** For a column of a join, a union or the like, which only move values. A new name may hold those of any column of its type. */
export function displayByName(field: Field, inputs: readonly StageColumn[]): Display {
  const named = inputs.filter(({ name }) => name === field.name);
  if (named.length > 0) return displayAmong(field, named, false);
  const alike = inputs.filter(({ dtype }) => kindOf(dtype) === kindOf(field.dtype));
  const suffixed = alike.filter(({ name }) => field.name.startsWith(name));
  return displayAmong(field, suffixed.length > 0 ? suffixed : alike, false);
}
