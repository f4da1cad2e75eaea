import { MONTH, QUARTER, YEAR } from '../../model/number-format.ts';
import { counted } from '../../model/problems/wording.ts';
import { namesCode, namesOf } from '../parts/columns.ts';
import { spellKeys } from '../parts/group-keys.ts';
import { grouped, keysInWords, sortedBy, summaryFacts, summaryLooks, withFigures } from '../parts/grouping.ts';
import { columnNamed, columnsNamed, incomplete, type StepKind } from '../parts/kind.ts';
import { polarsStep } from '../parts/polars-step.ts';
import { call, col, exactName, quoted } from '../parts/spell.ts';
import { isDated } from '../parts/suits.ts';
import { UNIT_NAMES } from '../parts/units.ts';
import { clipped } from '../parts/words.ts';

const UNIT_FORMATS: Record<string, string> = { mo: MONTH, q: QUARTER, y: YEAR };

export const timeBuckets: StepKind<'time_buckets'> = {
  title({ column, every, unit, keys, aggregates }) {
    const length = every === 1 ? UNIT_NAMES[unit] : counted(every, UNIT_NAMES[unit]);
    const within = keys.length > 0 ? `, for each ${keysInWords(keys)}` : '';
    return `Bucket ${clipped(column)} by ${length}${within}${withFigures(aggregates)}`;
  },
  facts: ({ column, keys, aggregates }) => summaryFacts([{ column }, ...keys], aggregates),
  python({ column, every, unit, filled, keys, aggregates }, { columns }) {
    if (!Number.isInteger(every) || every < 1) throw incomplete('A bucket is a whole number of units long, 1 or more.');
    if (!isDated(columnNamed(columns, column))) throw incomplete(`“${column}” holds no dates. Change its type first.`);
    const length = quoted(`${every}${unit}`);
    const bucket = { name: column, code: `${col(column)}.dt.truncate(${length})`, sorts: true };
    const others = spellKeys(keys, columns).filter(({ name }) => name !== column);
    const { figures, links } = grouped([bucket, ...others], aggregates, columns);
    const sorted = sortedBy([bucket, ...others]);
    if (!filled) return polarsStep(...links, ...sorted);
    const counts = figures.filter(({ counts }) => counts).map(({ name }) => `${col(name)}.fill_null(0)`);
    const within = others.length > 0 ? [`group_by=${namesCode(namesOf(others))}`] : [];
    return polarsStep(
      ...links,
      call('.drop_nulls', [exactName(column)]),
      ...sorted,
      '.collect()',
      call('.upsample', [quoted(column), `every=${length}`, ...within]),
      ...(counts.length > 0 ? [call('.with_columns', counts)] : []),
      ...(others.length > 0 ? sorted : []),
    );
  },
  looks({ column, unit, keys, aggregates }, before, after) {
    const bucket = { name: column, format: UNIT_FORMATS[unit] };
    const all = [bucket, ...spellKeys(keys, before).filter(({ name }) => name !== column)];
    // Filling in empty buckets may move a key.
    const inOrder = [...columnsNamed(after, namesOf(all)), ...after.filter(({ name }) => !namesOf(all).includes(name))];
    return summaryLooks(all, aggregates, before, inOrder);
  },
};
