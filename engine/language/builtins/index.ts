import type { Vocabulary } from '../registry.ts';
import { arithmetic } from './arithmetic.ts';
import { collections } from './collections.ts';
import { exceptions } from './exceptions.ts';
import { exprOperators } from './expr-operators.ts';

/** Python's own types and functions. */
export const BUILTINS: Vocabulary[] = [arithmetic, collections, exceptions, exprOperators];
