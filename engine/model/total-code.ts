// Sums and means as Python Polars. Polars' own round at each float that they add, and let an integer wrap around.
import { bitsOf, digitsOf, isUnsigned, kindOf, type DType } from './dtype.ts';
import { typeCode } from './python-text.ts';

export type Total = 'sum' | 'mean';

export interface Summand {
  /** An expression that can take a method. */
  code: string;
  /** Left out where it is not known. */
  dtype?: DType;
}

/** A narrow float is cast through text, so that its 0.1 does not become 0.10000000149. */
function asFloat({ code, dtype = 'Null' }: Summand): string {
  if (dtype === 'Float64') return code;
  return `${code}${kindOf(dtype) === 'float' ? '.cast(pl.String)' : ''}.cast(pl.Float64)`;
}

/** The type to add integers in, which cannot wrap, and that of their sum, which refuses what does not fit it. */
function integerTypes(dtypes: DType[]): { adding: string; result: string } {
  const bits = Math.max(...dtypes.map((dtype) => bitsOf(dtype) || 1));
  if (bits > 64) return { adding: 'pl.Decimal(38, 0)', result: 'pl.Int128' };
  const result = bits === 64 && dtypes.every(isUnsigned) ? 'pl.UInt64' : 'pl.Int64';
  return { adding: bits === 64 ? 'pl.Int128' : result, result };
}

/** The total of one column, or of several values in each row. The `exact_` functions are in language/definitions.ts. */
export function totalCode(total: Total, summands: Summand[]): string {
  const dtypes = summands.flatMap(({ dtype }) => (dtype === 'Null' ? [] : [dtype]));
  const kinds = dtypes.map((dtype) => dtype && kindOf(dtype));
  const added = (codeOf: (summand: Summand) => string): string =>
    summands.length === 1
      ? `${summands.map(codeOf).join()}.${total}()`
      : `pl.${total}_horizontal(${summands.map(codeOf).join(', ')})`;
  const asTheyAre = added(({ code }) => code);
  if (dtypes.length === 0 || !dtypes.every((dtype) => dtype !== undefined)) return asTheyAre;

  const hasDecimals = dtypes.some(digitsOf);
  if (kinds.includes('float') || (hasDecimals && total === 'mean'))
    return `exact_${total}(${summands.map(asFloat).join(', ')})`;
  if (total === 'mean' || hasDecimals) return asTheyAre;
  if (kinds.includes('duration')) {
    const ticks = added(({ code }) => `${code}.to_physical().cast(pl.Int128)`);
    return `${ticks}.cast(pl.Int64).cast(${typeCode(dtypes[0] as DType)})`;
  }
  const { adding, result } = integerTypes(dtypes);
  return added(({ code }) => `${code}.cast(${adding})`) + (adding === result ? '' : `.cast(${result})`);
}

/** The sum of each row and those above it. A null adds nothing. */
export function runningTotalCode(summand: Required<Summand>): string {
  const { code, dtype } = summand;
  const running = (values: string) => `${values}.fill_null(0).cum_sum()`;
  const digits = digitsOf(dtype);
  if (kindOf(dtype) === 'float') return `exact_cum_sum(${asFloat(summand)})`;
  if (digits) return running(`${code}.cast(pl.Decimal(38, ${digits.scale}))`);
  if (kindOf(dtype) === 'duration')
    return `${running(`${code}.to_physical().cast(pl.Int128)`)}.cast(pl.Int64).cast(${typeCode(dtype)})`;
  const { adding, result } = integerTypes([dtype]);
  return running(`${code}.cast(${adding})`) + (adding === result ? '' : `.cast(${result})`);
}
