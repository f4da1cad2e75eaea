import type { Vocabulary } from '../../registry.ts';
import { aggregates } from './aggregates.ts';
import { bins } from './bins.ts';
import { bits } from './bits.ts';
import { businessDays } from './business.ts';
import { columns } from './columns.ts';
import { conditions } from './conditions.ts';
import { customFunctions } from './custom.ts';
import { folds } from './folds.ts';
import { horizontal } from './horizontal.ts';
import { listMethods } from './lists.ts';
import { nameMethods } from './names.ts';
import { numbers } from './numbers.ts';
import { numpy } from './numpy.ts';
import { operators } from './operators.ts';
import { orderMethods } from './order.ts';
import { parsingMethods } from './parsing.ts';
import { patternMethods } from './patterns.ts';
import { rangeFunctions } from './ranges.ts';
import { rollingMethods } from './rolling.ts';
import { rowMethods } from './rows.ts';
import { selectors } from './selectors.ts';
import { sequential } from './sequential.ts';
import { shorthands } from './shorthands.ts';
import { structMethods } from './structs.ts';
import { temporalMethods } from './temporal.ts';
import { textMethods } from './text.ts';
import { typeExprs } from './type-exprs.ts';
import { categories } from './categories.ts';
import { dataTypes } from './types.ts';
import { valueMethods } from './values.ts';
import { windowMethods } from './windows.ts';

export const EXPRESSIONS: Vocabulary[] = [
  aggregates,
  bins,
  bits,
  businessDays,
  columns,
  conditions,
  customFunctions,
  folds,
  horizontal,
  listMethods,
  nameMethods,
  numbers,
  numpy,
  operators,
  orderMethods,
  parsingMethods,
  patternMethods,
  rangeFunctions,
  rollingMethods,
  rowMethods,
  selectors,
  sequential,
  shorthands,
  structMethods,
  temporalMethods,
  textMethods,
  dataTypes,
  categories,
  typeExprs,
  valueMethods,
  windowMethods,
];
