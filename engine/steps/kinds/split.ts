import { counted } from '../../model/problems/wording.ts';
import { asText } from '../parts/conditions.ts';
import { columnNamed, incomplete, type StepKind } from '../parts/kind.ts';
import { faultInNames, fieldsCalled, spread, stayingBeside } from '../parts/new-columns.ts';
import { polarsStep } from '../parts/polars-step.ts';
import { call, exactName, quoted } from '../parts/spell.ts';
import { clipped, inQuotes } from '../parts/words.ts';

export const MOST_PARTS = 50;

export const split: StepKind<'split'> = {
  title: ({ column, separator, into }) =>
    `Split ${clipped(column)} at ${inQuotes(separator)} into ${into ? counted(into.length, 'column') : 'rows'}`,
  facts: ({ column, into }) => ({ rows: into ? 'same' : 'new', reads: [column] }),
  python(step, { columns }) {
    const { separator, into, keep } = step;
    const column = columnNamed(columns, step.column);
    if (!into) {
      const lists = call('df.with_columns', [`${asText(column)}.str.split(${quoted(separator)})`]);
      return polarsStep(`${lists}.explode(${exactName(column.name)})`);
    }
    if (into.length < 2 || into.length > MOST_PARTS) throw incomplete(`Make from 2 to ${MOST_PARTS} columns.`);
    const fault = faultInNames(into, stayingBeside(step, columns));
    if (fault) throw incomplete(fault);
    // The last part takes the rest of the text, so that none is lost.
    const parts = `${asText(column)}.str.splitn(${quoted(separator)}, ${into.length})`;
    return polarsStep(spread(column, parts + fieldsCalled(into), keep));
  },
};
