import { columnOf, isNumeric, type Column } from '../../model/column.ts';
import { kindOf, type DType } from '../../model/dtype.ts';
import { commonNotation } from '../../model/notation/notation.ts';
import { commonType, convertedCode } from '../parts/casts.ts';
import { asWords } from '../parts/conditions.ts';
import { incomplete, type StepKind } from '../parts/kind.ts';
import { addedColumn } from '../parts/new-columns.ts';
import { resolved, testCode } from '../parts/rule-tests.ts';
import { literalExpr } from '../parts/spell.ts';
import { cellOf } from '../parts/typed-cell.ts';
import { clipped, namesInWords } from '../parts/words.ts';

/** Results such as `007`, `5%`, `yes` and `1-5` are labels, although they could be read as values. */
const PLAINLY: [DType, RegExp][] = [
  ['Int64', /^-?(0|[1-9]\d{0,17})$/],
  ['Float64', /^(?!.{17})-?(0|[1-9]\d*)([.,]\d+)?$/],
  ['Date', /^(\d{4}-\d\d-\d\d|\d\d?[./]\d\d?[./]\d{4})$/],
  ['Boolean', /^(true|false)$/i],
];

/** The types that the results might share, the likeliest first. */
function typesFor(typed: string[], taken: Column[]): DType[] {
  if (taken.length === 0)
    return PLAINLY.flatMap(([type, plain]) => (typed.every((text) => plain.test(text.trim())) ? [type] : []));
  const common = commonType(taken);
  if (!common) throw incomplete('A nested or binary result can share a column only with others of its very type.');
  return isNumeric(kindOf(common)) ? [common, 'Float64'] : [common];
}

/** Spells the results in the one type that holds them all. Nothing typed means blank. */
function resultCodes(results: (Column | string)[], columns: Column[]): string[] {
  const typed = results.filter((result) => typeof result === 'string').filter(Boolean);
  const taken = results.filter((result) => typeof result !== 'string');
  if (typed.length + taken.length === 0) throw incomplete('Give a result for a rule.');
  const notation = commonNotation(columns.map((column) => column.notation));
  const like = (dtype: DType): Column => ({ ...columnOf({ name: '', dtype }), notation });
  const holds = (dtype: DType) => typed.every((text) => cellOf(text, like(dtype)) !== undefined);
  const type = typesFor(typed, taken).find((one) => !/^(text|null)$/.test(kindOf(one)) && holds(one)) ?? 'String';
  return results.map((result) => {
    if (typeof result !== 'string') return type === 'String' ? asWords(result) : convertedCode(result, type);
    if (result === '') return 'None';
    const code = literalExpr(cellOf(result, like(type)) ?? null, like(type));
    return type === 'Int64' ? `${code}.cast(pl.Int64)` : code;
  });
}

export const conditional: StepKind<'conditional'> = {
  title: ({ name, rules }) =>
    `Column ${clipped(name)} by rules on ${namesInWords([...new Set(rules.map(({ column }) => column))])}`,
  facts({ name, rules, otherwise }) {
    const operands = [...rules.flatMap((rule) => [rule, rule.value, rule.result]), otherwise];
    const reads = operands.flatMap((operand) => (typeof operand === 'object' ? operand.column : []));
    return { rows: 'same', reads: [...new Set(reads)], writes: [name] };
  },
  python({ name, rules, otherwise = '', match_case }, { columns }) {
    if (rules.length === 0) throw incomplete('Add a rule.');
    const tests = rules.map((rule) => testCode(rule, columns, match_case));
    const results = resultCodes(
      [...rules.map(({ result }) => result), otherwise].map((result) => resolved(result, columns)),
      columns,
    );
    const branches = tests.map((test, at) => `${at > 0 ? '\n' : ''}.when(${test}).then(${results[at]})`);
    return addedColumn(
      name,
      `pl${branches.join('')}${otherwise === '' ? '' : `\n.otherwise(${results.at(-1)})`}`,
      columns,
    );
  },
};
