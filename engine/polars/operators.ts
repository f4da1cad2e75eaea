import { call, nodes, type Expr } from './expr.ts';

export const power = (base: Expr, exponent: Expr): Expr => call({ Pow: 'Generic' }, base, exponent);
export const negate = (self: Expr): Expr => call('Negate', self);
export const absolute = (self: Expr): Expr => call('Abs', self);
export const structOf = (fields: readonly Expr[]): Expr => ({
  expr: { Function: { input: nodes(fields), function: 'AsStruct' } },
});

export const dateLit = (days: bigint): Expr => ({ expr: { Literal: { Scalar: { Date: days } } } });
export const timeLit = (nanos: bigint): Expr => ({ expr: { Literal: { Scalar: { Time: nanos } } } });
export const bytesLit = (bytes: Uint8Array): Expr => ({ expr: { Literal: { Scalar: { Binary: bytes } } } });
export const durationLit = (micros: bigint): Expr => ({
  expr: { Literal: { Scalar: { Duration: [micros, 'Microseconds'] } } },
});
export const datetimeLit = (micros: bigint, zone?: string): Expr => ({
  expr: { Literal: { Scalar: { Datetime: [micros, 'Microseconds', zone === undefined ? null : { inner: zone }] } } },
});
