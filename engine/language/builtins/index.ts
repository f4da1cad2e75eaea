import type { Vocabulary } from '../registry.ts';
import { arithmetic } from './arithmetic.ts';
import { bytes } from './bytes.ts';
import { collections } from './collections.ts';
import { conversions } from './conversions.ts';
import { datetimes } from './datetimes.ts';
import { decimals } from './decimals.ts';
import { exceptions } from './exceptions.ts';
import { exprOperators } from './expr-operators.ts';
import { loops } from './loops.ts';
import { math } from './math.ts';
import { strings } from './strings.ts';
import { timedeltas } from './timedeltas.ts';

/** Python's own types and functions. */
export const BUILTINS: Vocabulary[] = [
  conversions,
  loops,
  strings,
  bytes,
  collections,
  arithmetic,
  decimals,
  datetimes,
  timedeltas,
  math,
  exceptions,
  exprOperators,
];
