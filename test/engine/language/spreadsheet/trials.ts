// A case as Skimsheet is asked it: a table, and the formulas to run on that.
import { datetime, type DType } from '../../../../engine/model/dtype.ts';
import type { Frame } from '../../../../engine/polars/frame.ts';
import { inlineFrame } from '../../../../engine/polars/inline.ts';
import { rowsOf, type Case, type Input } from './cases.ts';

const NAMES = ['a', 'b', 'c'];
const DAY_MS = 86_400_000;

function columnOf(name: string, inputs: Input[]) {
  const first = inputs.find((input) => input !== null);
  const isDay = inputs.every((input) => Number(input) % DAY_MS === 0);
  const types: Record<string, DType> = { bigint: 'Int64', number: 'Float64', string: 'String', boolean: 'Boolean' };
  const physical = (input: Input) =>
    input instanceof Date ? input.getTime() / (isDay ? DAY_MS : 1) : typeof input === 'boolean' ? Number(input) : input;
  const cells = inputs.map((input) => (input === null ? null : String(physical(input))));
  return { name, dtype: types[typeof first] ?? (isDay ? 'Date' : datetime('ms')), cells };
}

export function tableOf({ inputs }: Case): Frame {
  const rows = rowsOf(inputs);
  return inlineFrame(
    inputs.map((_, at) =>
      columnOf(
        NAMES[at] ?? '',
        rows.map((row) => row[at] ?? null),
      ),
    ),
  );
}

export const typed = (input: Input): string =>
  typeof input === 'string' ? `"${input.replaceAll('"', '""')}"` : `(${input})`;

export interface Trial {
  formula: string;
  /** The value that is typed in place of the last column, and so the rows to which the formula applies. */
  last?: Input;
}

/** A typed argument is translated in another way than a column, so the last one is also tried with each of its values. */
export function trialsOf({ formula: given, inputs }: Case): Trial[] {
  const formula = `=${given.replace('a:a', 'a')}`;
  const name = new RegExp(`\\b${NAMES[inputs.length - 1]}\\b(?=[,) ]|$)`, 'g');
  const values = (inputs.length > 1 && inputs.at(-1)) || [];
  const typable = values.filter((input) => input !== null && !(input instanceof Date));
  return [{ formula }, ...typable.map((last) => ({ formula: formula.replace(name, () => typed(last)), last }))];
}
