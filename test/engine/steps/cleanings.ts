// Steps of the Clean, Rows and New Column menus, each with a table and the result that a spreadsheet would show.
import type { Recipe, Step } from '../../../engine/model/recipe.ts';
import type { Operand, Rule } from '../../../engine/model/steps/new-columns.ts';

export interface Cleaning {
  about: string;
  csv: string;
  step: Step;
  title?: string;
  /** The result's lines with spaces between them, or else the cells of its last column. `-` is blank. */
  lines?: string;
  last?: string;
  types?: string;
}

export const recipeOf = (text: string, step: Step): Recipe => ({
  source: {
    files: [],
    inline: { kind: 'text', text },
    options: { separator: ',', has_header: true, skip_rows: 0, join_header: false },
  },
  steps: [step],
});

const PEOPLE = 'first,last,age\nann,o’NEIL,30.5\n,van dyke,41.0\n,,\n';
const SALES = 'who,amount,qty\nAnn,0.1,2\nBo,0.2,\nAnn,0.2,7\nBo,,2\nAnn,-0.3,10\n';
const DAYS = 'at,due\n2024-03-01 09:00:00,2024-03-02\n2024-03-02 23:00:00,2024-03-02\n,2024-03-01\n';
const REPORT = 'a,b,c,d,e\nx,x,x,x,x\nzip,Jan,,Jan,day\n007,1,2.5,true,31/01/2024\n12,n/a,3,false,01/02/2024\n';

const rule = (column: string, test: Rule['test'], value: Operand | undefined, result: Operand): Rule => ({
  column,
  test,
  value,
  result,
});
const rules = (otherwise: Operand, ...list: Rule[]): Step => ({
  kind: 'conditional',
  name: 'x',
  rules: list,
  otherwise,
});

export const CLEANINGS: Cleaning[] = [
  {
    about: 'capitals as PROPER sets them, and numbers left alone',
    csv: PEOPLE,
    step: { kind: 'change_case', columns: ['first', 'last', 'age'], to: 'proper' },
    title: 'Change first, last and age to a capital for each word',
    lines: 'first,last,age Ann,O’Neil,30.5 -,Van Dyke,41.0 -,-,-',
  },
  {
    about: 'uppercase beyond ASCII',
    csv: 'a\nstraße é\n',
    step: { kind: 'change_case', columns: ['a'], to: 'upper' },
    last: 'STRASSE É',
  },
  {
    about: 'a merge that passes over blanks',
    csv: PEOPLE,
    step: { kind: 'merge_columns', columns: ['first', 'age'], separator: '"{}', name: 'x', keep: true },
    title: 'Merge first and age into x',
    last: 'ann"{}30.5|41|-',
  },
  {
    about: 'a merge in place of its columns, whose names look like patterns',
    csv: 'n,*,^a$\n1,x,y\n',
    step: { kind: 'merge_columns', columns: ['^a$', '*'], separator: '', name: '*' },
    lines: 'n,* 1,yx',
  },
  {
    about: 'the first rule that fits',
    csv: SALES,
    step: rules(
      'other',
      rule('qty', 'above', '6.5', 'big'),
      rule('who', 'equals', 'ANN', '007'),
      rule('qty', 'blank', undefined, ''),
    ),
    title: 'Column x by rules on qty and who',
    last: '007|-|big|other|big',
  },
  {
    about: 'results that are numbers and columns',
    csv: SALES,
    step: rules({ column: 'qty' }, rule('who', 'lacks', 'n', '0.5')),
    last: '2.0|0.5|7.0|0.5|10.0',
  },
  {
    about: 'whole results, and a blank that differs from a value',
    csv: SALES,
    step: rules('0', rule('qty', 'differs', '2', '1')),
    last: '0|1|1|0|1',
    types: 'String Float64 Int64 Int64',
  },
  {
    about: 'results of several types',
    csv: SALES,
    step: rules({ column: 'amount' }, rule('amount', 'below', '0', 'refund')),
    last: '0.1|0.2|0.2|-|refund',
  },
  {
    about: 'a day that takes in its times, and a comparison of two columns',
    csv: DAYS,
    step: rules(
      '2025-01-01',
      rule('at', 'equals', '2024-03-02', '2024-12-24'),
      rule('at', 'below', { column: 'due' }, { column: 'due' }),
    ),
    last: '2024-03-02|2024-12-24|2025-01-01',
  },
  {
    about: 'bins of a fractional width',
    csv: 'n\n0.3\n0.29\n-0.01\n0.7\n',
    step: { kind: 'bins', column: 'n', name: 'x', width: 0.1 },
    title: 'Put n into bins of 0.1',
    last: '0.3|0.2|-0.1|0.7',
  },
  {
    about: 'bins of whole numbers',
    csv: 'n\n-1\n10\n9007199254740999\n',
    step: { kind: 'bins', column: 'n', name: 'x', width: 10 },
    last: '-10|10|9007199254740990',
  },
  {
    about: 'bins between edges',
    csv: SALES,
    step: { kind: 'bins', column: 'qty', name: 'x', edges: [7, 10], labels: ['few', '', ''] },
    title: 'Put qty into 3 bins',
    last: 'few|-|7 to under 10|few|10 and over',
  },
  {
    about: 'bins that hold their upper edge',
    csv: SALES,
    step: { kind: 'bins', column: 'qty', name: 'x', edges: [2, 7], closed_above: true },
    last: 'up to 2|-|over 2 to 7|up to 2|over 7',
  },
  {
    about: 'a running total without rounding error',
    csv: SALES,
    step: { kind: 'running_total', column: 'amount', name: 'x', per: ['who'] },
    title: 'Running total of amount for each who',
    last: '0.1|0.2|0.3|0.2|0.0',
  },
  {
    about: 'a running total of whole numbers',
    csv: SALES,
    step: { kind: 'running_total', column: 'qty', name: 'x' },
    last: '2|2|9|11|21',
  },
  {
    about: 'ranks as RANK.EQ gives them',
    csv: SALES,
    step: { kind: 'rank', column: 'amount', name: 'x', descending: true, ties: 'min' },
    title: 'Rank by amount ↓',
    last: '3|1|1|-|4',
  },
  {
    about: 'ranks in groups',
    csv: SALES,
    step: { kind: 'rank', column: 'qty', name: 'x', ties: 'ordinal', per: ['who'] },
    last: '1|-|2|1|3',
  },
  {
    about: 'duplicate rows',
    csv: 'a,b\n1,\n2,x\n1,\n1,x\n',
    step: { kind: 'find_duplicates' },
    title: 'Show duplicate rows',
    lines: 'a,b 1,- 1,-',
  },
  {
    about: 'duplicates by a column, after the first',
    csv: SALES,
    step: { kind: 'find_duplicates', columns: ['who'], after_first: true, name: 'x' },
    title: 'Mark duplicates by who, after the first',
    last: 'false|false|true|true|true',
  },
  {
    about: 'rows off both ends',
    csv: SALES,
    step: { kind: 'remove_rows', top: 2, bottom: 1 },
    title: 'Remove the top 2 rows and the bottom row',
    last: '7|2',
  },
  { about: 'more rows than there are', csv: SALES, step: { kind: 'remove_rows', bottom: 9 }, lines: 'who,amount,qty' },
  {
    about: 'a header with blank and repeated names, and types as a reader finds them',
    csv: REPORT,
    step: { kind: 'use_as_header', row: 2 },
    title: 'Use row 2 as the header',
    lines: 'zip,Jan,column_3,Jan_duplicated_0,day 007,1,2.5,true,2024-01-31 12,-,3.0,false,2024-02-01',
    types: 'String Int64 Float64 Boolean Date',
  },
  {
    about: 'a header of numbers, whose names swap',
    csv: 'a,b,c\nb,a,2024\nx,y,1.5\n',
    step: { kind: 'use_as_header', row: 1 },
    lines: 'b,a,2024 x,y,1.5',
  },
  {
    about: 'a transposed table of numbers',
    csv: 'item,Jan,Feb\ntea,1,2.5\nrice,3,4\n,5,0.30000000000000004\n',
    step: { kind: 'transpose', named: true },
    title: 'Transpose',
    lines: 'item,tea,rice,column_4 Jan,1.0,3,5.0 Feb,2.5,4,0.30000000000000004',
  },
  {
    about: 'a transposed record',
    csv: 'field,Ann,Bo\nborn,1990-01-02,1985-12-31\nzip,01234,98765\nage,34,39\n',
    step: { kind: 'transpose', named: true },
    lines: 'field,born,zip,age Ann,1990-01-02,01234,34 Bo,1985-12-31,98765,39',
    types: 'String Date String Int64',
  },
  {
    about: 'a transposed table with decimal commas',
    csv: 'a,b\n"1,234",5\n"0,5",6\n',
    step: { kind: 'transpose' },
    lines: 'column_1,column_2,column_3 a,1.234,0.5 b,5.0,6.0',
  },
];
