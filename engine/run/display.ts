// How a step's columns show, which follows from the columns that their values come from.
import { isNumeric } from '../model/column.ts';
import { kindOf, type Field } from '../model/dtype.ts';
import type { Choices } from '../polars/analysis/choices.ts';
import type { Display, StageColumn } from './stage.ts';

function displayAmong({ dtype }: Field, origins: readonly StageColumn[], computes: boolean): Display {
  const format = origins[0]?.format;
  const isShared = format !== undefined && origins.every((origin) => origin.format === format);
  return {
    ...(isShared && isNumeric(kindOf(dtype)) && { format }),
    ...((computes || origins.some(({ computed }) => computed)) && { computed: true }),
  };
}

export const displayOf = (field: Field, { columns, computes }: Choices, input: readonly StageColumn[]): Display =>
  displayAmong(
    field,
    input.filter(({ name }) => columns.includes(name)),
    computes,
  );

/** For a column of a join, a union or the like, which only move values. A new name may hold those of any column of its type. */
export function displayByName(field: Field, inputs: readonly StageColumn[]): Display {
  const named = inputs.filter(({ name }) => name === field.name);
  if (named.length > 0) return displayAmong(field, named, false);
  const alike = inputs.filter(({ dtype }) => kindOf(dtype) === kindOf(field.dtype));
  const suffixed = alike.filter(({ name }) => field.name.startsWith(name));
  return displayAmong(field, suffixed.length > 0 ? suffixed : alike, false);
}
