// `schema`, `schema_overrides` and `ignore_errors` for the formats that bring their own types.
import { columnOf } from '../model/column.ts';
import { kindOf, typeName, sameType, type DType, type Field } from '../model/dtype.ts';
import { alias, col, lit, not, when } from '../polars/expr.ts';
import { select, withColumns, type Frame } from '../polars/frame.ts';
import { misfits, nullOf, retyped, rowsWhere } from '../polars/retype.ts';
import { ProblemError, badOption, type Problem } from '../model/problem.ts';
import type { ReadOptions } from '../model/read-options.ts';
import { columnsIn, rememberedOf } from '../model/remembered.ts';
import { refuseRepeats } from './shaping.ts';
import { excerpt, readAs } from './types/advice.ts';
import { typeOfName } from './types/reading.ts';
import { typeChange } from './types/recall.ts';
import type { Table } from './table.ts';

/** The types that are asked for, by column. */
export function askedTypes({ schema = [], schema_overrides = [] }: ReadOptions, fields: Field[]): Map<string, DType> {
  const typesIn = (option: string, asked: typeof schema) =>
    asked.map(({ column, type }): [string, DType] => {
      const has = fields.find(({ name, dtype }) => name === column && typeName(dtype) === type);
      const dtype = has?.dtype ?? typeOfName(type);
      if (!dtype)
        throw badOption(
          option,
          `asks for “${type}” in column “${column}”, which is not a type that a column can be read as`,
        );
      return [column, dtype];
    });
  return new Map([...typesIn('schema', schema), ...typesIn('schema_overrides', schema_overrides)]);
}

async function countMisfits(frame: Frame, field: Field, to: DType): Promise<{ count: number; example: string }> {
  if (kindOf(to) === 'text' || field.dtype === 'Null') return { count: 0, example: '' };
  if (kindOf(field.dtype) === 'nested') {
    throw badOption(
      'schema_overrides',
      `cannot read “${field.name}”, which is ${typeName(field.dtype)}, as ${typeName(to)}`,
    );
  }
  return rowsWhere(frame, misfits(col(field.name), field.dtype, to), field);
}

/**
 * Converts the columns that the options name, reading each once so that no value is lost unseen.
 * A `schema` also says which columns there are.
 */
export async function withAskedTypes(
  frame: Frame,
  fields: Field[],
  options: ReadOptions,
): Promise<Pick<Table, 'frame' | 'columns' | 'notices' | 'learnt'>> {
  const given = askedTypes(options, fields);
  const remembered = columnsIn(options.remembered);
  // A column of nothing but nulls has no type of its own, so it takes the remembered one.
  const open = fields.flatMap(({ name, dtype }): [string, DType][] => {
    const was = dtype === 'Null' && typeOfName(remembered(name).type ?? '');
    return was ? [[name, was]] : [];
  });
  const asked = new Map([...open, ...given]);
  const own = new Map(fields.map(({ name, dtype }) => [name, dtype]));
  const notices = [...asked.keys()]
    .filter((column) => !own.has(column))
    .map((column): Problem => ({
      kind: 'unused-option',
      option: options.schema?.some((each) => each.column === column) ? 'schema' : 'schema_overrides',
      column,
    }));
  const conversions = [];
  for (const field of fields) {
    const { name, dtype } = field;
    const to = asked.get(name) ?? dtype;
    if (sameType(dtype, to)) continue;
    const { count, example } = await countMisfits(frame, field, to);
    const converted = retyped(col(name), dtype, to);
    conversions.push(
      alias(count > 0 ? when(not(misfits(col(name), dtype, to)), converted, lit(null)) : converted, name),
    );
    if (count === 0) continue;
    const nulled = options.ignore_errors ?? false;
    const problem: Problem = {
      kind: 'unconvertible',
      name,
      column: name,
      type: typeName(to),
      count,
      example: excerpt(example),
      nulled,
    };
    const fixes = [readAs(name, typeName(dtype))];
    if (!nulled) throw new ProblemError({ ...problem, fixes });
    notices.push(problem);
  }
  const { schema = [] } = options;
  const kept = schema.length > 0 ? schema.map(({ column }) => column) : [...own.keys()];
  refuseRepeats('schema', kept);
  const typed = kept.map((name) => ({ name, dtype: asked.get(name) ?? own.get(name) ?? 'Null' }));
  for (const { name, dtype } of typed) if (!own.has(name)) conversions.push(alias(nullOf(dtype), name));
  const converted = conversions.length > 0 ? withColumns(frame, conversions) : frame;
  const found = typed.filter(({ name, dtype }) => !given.has(name) && dtype !== 'Null');
  const changes = found.flatMap(({ name, dtype }) => typeChange(name, remembered(name).type, dtype) ?? []);
  return {
    learnt: rememberedOf(
      undefined,
      found.map(({ name, dtype }) => ({ name, type: typeName(dtype) })),
    ),
    frame: schema.length > 0 ? select(converted, kept.map(col)) : converted,
    columns: typed.map(columnOf),
    notices: [...notices, ...changes],
  };
}
