import type { Column } from '../../model/column.ts';
import { counted } from '../../model/problems/wording.ts';
import { polarsStep, type PolarsStep } from '../parts/polars-step.ts';
import { call, exactName, freshName, quoted } from '../parts/spell.ts';
import { looksLikeId, namesCode } from '../parts/columns.ts';
import { convertedCode } from '../parts/common-type.ts';

export interface UnpivotForm {
  /** The columns that become rows. */
  turned: string[];
  name: string;
  value: string;
  dropsNulls: boolean;
}

/** The run of like columns at the right end, as the months are in a table of sales. */
export function likelyTurned(columns: Column[]): string[] {
  const family = ({ kind }: Column) => (kind === 'integer' || kind === 'null' ? 'float' : kind);
  const last = columns.at(-1);
  const end = columns.findLastIndex((column) => !last || family(column) !== family(last) || looksLikeId(column.name));
  return columns.slice(Math.max(1, end + 1)).map(({ name }) => name);
}

/** The step names the columns that stay, so a month that a later file adds is turned too. `type` is that of the values. */
export function unpivotStep(form: UnpivotForm, columns: Column[], type: string): PolarsStep | undefined {
  const chosen = new Set(form.turned);
  const turned = columns.filter(({ name }) => chosen.has(name));
  const kept = columns.flatMap(({ name }) => (chosen.has(name) ? [] : name));
  if (turned.length === 0) return undefined;
  const name = freshName(form.name.trim() || 'name', kept);
  const value = freshName(form.value.trim() || 'value', [...kept, name]);
  const casts = turned.filter((column) => column.type !== type).map((column) => convertedCode(column, type));
  const index = kept.length > 0 ? [`index=${namesCode(kept)}`] : [];
  const names = [`variable_name=${quoted(name)}`, `value_name=${quoted(value)}`];
  return polarsStep(
    `Unpivot ${counted(turned.length, 'column')}`,
    ...(casts.length > 0 ? [call('df.with_columns', casts)] : []),
    call(casts.length > 0 ? '.unpivot' : 'df.unpivot', [...index, ...names]),
    ...(form.dropsNulls ? [call('.drop_nulls', [exactName(value)])] : []),
  );
}
