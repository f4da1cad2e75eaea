// What a series can do and an expression cannot, because the type of the result depends on the values.
import { bitsOf, decimal, isUnsigned, kindOf, type DType } from '../../../model/dtype.ts';
import { cast, col, isNotNull } from '../../../polars/expr.ts';
import { filter, select, slice } from '../../../polars/frame.ts';
import { parseJson } from '../../../polars/frames/table.ts';
import { max, min } from '../../../polars/functions/aggregates.ts';
import { list } from '../../../polars/functions/lists.ts';
import type { Context } from '../../context.ts';
import type { Arguments, SeriesValue, Value } from '../../values.ts';
import { DTypeValue } from '../../values.ts';
import { cellsOf, scalarOf } from './method.ts';

const SAMPLE_ROWS = 100;

/** The smallest type that holds the values. */
export async function shrunkType({ frame, name }: SeriesValue, dtype: DType, cx: Context): Promise<DType> {
  if (kindOf(dtype) === 'float') return 'Float32';
  if (kindOf(dtype) !== 'integer') return dtype;
  const ends = [await scalarOf(frame, min(col(name)), cx), await scalarOf(frame, max(col(name)), cx)];
  const [family, wrap] = isUnsigned(dtype) ? ['UInt', BigInt.asUintN] : ['Int', BigInt.asIntN];
  const fits = (bits: number) => ends.every((end) => typeof end !== 'bigint' || wrap(bits, end) === end);
  return `${family}${[8, 16, 32, 64].find(fits) ?? bitsOf(dtype)}` as DType;
}

/** The first values that are not missing. `None` asks for all. */
async function firstTexts({ frame, name }: SeriesValue, rows: Value | undefined, cx: Context): Promise<string[]> {
  const known = filter(frame, isNotNull(col(name)));
  const [column] = await cellsOf(rows === null ? known : slice(known, 0, Number(rows ?? SAMPLE_ROWS)), cx);
  return column?.values.map(String) ?? [];
}

/** Gives the arguments with which the expression's method does the same. */
type Inference = (self: SeriesValue, args: Arguments, cx: Context) => Promise<Arguments>;

const jsonDecode: Inference = async (self, { positional, named }, cx) => {
  const { dtype: given = positional[0], infer_schema_length, ...rest } = Object.fromEntries(named);
  const args = (dtype: Value) => ({ positional: [dtype], named: new Map(Object.entries(rest)) });
  if (given) return args(given);
  const records = (await firstTexts(self, infer_schema_length, cx)).map((text) => `{"value":${text}}`);
  const [field] = await cx.schema(await parseJson(Buffer.from(`[${records.join()}]`), null, cx.job.scratch));
  return args(new DTypeValue(field?.dtype ?? 'Null'));
};

const toStruct: Inference = async ({ frame, name }, args, cx) => {
  const [strategy = args.named.get('n_field_strategy'), fields = args.named.get('fields')] = args.positional;
  if (Array.isArray(fields)) return args;
  const known = filter(frame, isNotNull(col(name)));
  const lengths = list.length(col(name));
  const nonEmpty = filter(known, cast(lengths, 'Boolean'));
  const width = await scalarOf(strategy === 'max_width' ? known : slice(nonEmpty, 0, 1), max(lengths), cx);
  return { ...args, named: new Map([...args.named, ['upper_bound', width ?? 0n]]) };
};

export const INFERENCES = new Map([
  ['str.json_decode', jsonDecode],
  ['list.to_struct', toStruct],
]);

/** A frame of the texts as decimals, with as many digits as the first of them need. */
export async function inferredDecimals(self: SeriesValue, { positional, named }: Arguments, cx: Context) {
  const parts = (await firstTexts(self, positional[0] ?? named.get('inference_length'), cx)).map((text) =>
    text.replace(/^[-+]?0*/, '').split('.'),
  );
  const [whole = 0, scale = 0] = [0, 1].map((at) =>
    parts.reduce((most, part) => Math.max(most, part[at]?.length ?? 0), 0),
  );
  return select(self.frame, [cast(col(self.name), decimal(whole + scale, scale), { strict: false })]);
}
