import type { Column } from '../../model/column.ts';
import type { StepOf } from '../../model/recipe.ts';
import { groupNames } from '../../model/regex-groups.ts';
import { asText } from '../parts/conditions.ts';
import { columnNamed, incomplete, type StepKind } from '../parts/kind.ts';
import { fieldsCalled, freshNames, spread, stayingBeside } from '../parts/new-columns.ts';
import { polarsStep } from '../parts/polars-step.ts';
import { rawString } from '../parts/spell.ts';
import { clipped, namesInWords } from '../parts/words.ts';

type Extract = StepOf<'extract'>;

/** A pattern without a group is one group. */
const groupedPattern = ({ pattern }: Extract): string => (groupNames(pattern).length > 0 ? pattern : `(${pattern})`);

const wantedNames = (step: Extract): string[] =>
  groupNames(groupedPattern(step)).map((group) => (/^\d+$/.test(group) ? `${step.column}_${group}` : group));

/** The new columns never replace those that are there. */
export const extractedNames = (step: Extract, columns: Column[]): string[] =>
  freshNames(wantedNames(step), stayingBeside(step, columns));

export const extract: StepKind<'extract'> = {
  title: (step) => `Extract ${namesInWords(wantedNames(step))} from ${clipped(step.column)}`,
  facts: ({ column }) => ({ rows: 'same', reads: [column] }),
  python(step, { columns }) {
    if (step.pattern === '') throw incomplete('Type a regular expression, or choose a ready one.');
    const column = columnNamed(columns, step.column);
    const [pattern, names] = [groupedPattern(step), extractedNames(step, columns)];
    const fields = groupNames(pattern).every((group, at) => group === names[at]) ? '' : fieldsCalled(names);
    const text = asText(column);
    // A cell that does not match would be lost with its column. The mapping has no entry for False, so that is an error.
    const matches = `${text}.str.contains(${rawString(pattern)}).fill_null(True).replace_strict({True: True})`;
    const groups = `${step.keep ? text : `pl.when(${matches}).then(${text})`}\n.str.extract_groups(${rawString(pattern)})${fields}`;
    return polarsStep(spread(column, groups, step.keep));
  },
};
