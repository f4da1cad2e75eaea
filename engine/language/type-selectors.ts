import * as choose from '../polars/selector.ts';
import { dtypeIn } from './value-types.ts';
import { Callable, DTypeValue, type Value } from './values.ts';
import { timeZoneOf, unitOf } from '../model/dtype.ts';

const FAMILIES = new Map<string, choose.Selector>([
  ['pl.Datetime', choose.datetimes()],
  ['pl.Duration', choose.durations()],
  ['pl.List', choose.lists()],
  ['pl.Array', choose.arrays()],
  ['pl.Struct', choose.byFamily('Struct')],
  ['pl.Enum', choose.byFamily('Enum')],
  ['pl.Categorical', choose.byFamily('Categorical')],
  ['pl.Decimal', choose.byFamily('Decimal')],
  ['int', choose.byFamily('Integer')],
  ['float', choose.byFamily('Float')],
  ['list', choose.lists()],
  ['datetime.datetime', choose.datetimes()],
  ['datetime.timedelta', choose.durations()],
]);

/** The columns of a type. A bare name such as `pl.Datetime` or `int` stands for its whole family. */
export function selectorOfType(value: Value): choose.Selector | undefined {
  const maker = value instanceof DTypeValue ? value.make : value;
  const [family, dtype] = [maker instanceof Callable ? FAMILIES.get(maker.name) : undefined, dtypeIn(value)];
  if (family || !dtype) return family;
  return timeZoneOf(dtype) === '*' ? choose.datetimes([unitOf(dtype) ?? 'us'], ['*']) : choose.byDType([dtype]);
}
