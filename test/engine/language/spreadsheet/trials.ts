// Turns a case into a table and the formulas that Skimsheet runs on it.
import { compileFormula } from '../../../../engine/language/formula/formula.ts';
import { Session } from '../../../../engine/language/interpreter/session.ts';
import { datetime, kindOf, type DType } from '../../../../engine/model/dtype.ts';
import { collectCells } from '../../../../engine/polars/cells.ts';
import { alias } from '../../../../engine/polars/expr.ts';
import { withColumns, type Frame } from '../../../../engine/polars/frame.ts';
import { inlineFrame } from '../../../../engine/polars/inline.ts';
import { schemaOf } from '../../../../engine/polars/run.ts';
import { job } from '../../../job.ts';
import { rowsOf, serialOf, type Answer, type Case, type Input } from './cases.ts';

const NAMES = ['a', 'b', 'c'];
const DAY_MS = 86_400_000;

export function columnOf(name: string, inputs: Input[]) {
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

/** The cells of the last column. */
export async function answersIn(asked: Frame): Promise<Answer[]> {
  const frame = await job.resolve(asked);
  const fields = await schemaOf(frame);
  const kind = kindOf(fields.at(-1)?.dtype ?? 'Null');
  return (await collectCells(frame, fields)).map((row) => {
    const cell = row.at(-1) ?? null;
    if (cell === null || kind === 'text' || kind === 'nested') return cell;
    if (kind === 'date' || kind === 'datetime') return serialOf(new Date(`${cell.replace(' ', 'T')}Z`));
    return kind === 'boolean' ? cell === 'true' : Number.isFinite(Number(cell)) ? Number(cell) : null;
  });
}

/** A formula's answer in each row. */
export async function computed(formula: string, table: Frame, tables?: Map<string, Frame>): Promise<Answer[]> {
  const { expr, over } = await compileFormula(formula, 'column', table, new Session({ job }), { tables });
  return answersIn(withColumns(over, [alias(expr, 'answer')]));
}

/** A blank is also empty text, true is 1, and a column of text holds its numbers as text. */
export function agrees(ours: Answer | undefined, right: Answer | undefined): boolean {
  if (right === '') return ours === '' || ours === null;
  if (ours === null || right === null || typeof right === 'string') return ours === right;
  const [a, b] = [Number(ours), Number(right)];
  return ours !== '' && !Object.is(a, -0) && Math.abs(a - b) <= 1e-14 * Math.abs(b) + 1e-12;
}
