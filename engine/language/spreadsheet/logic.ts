import { cases } from '../terms/operators.ts';
import { py } from '../terms/python.ts';
import type { Term } from '../terms/term.ts';
import type { Vocabulary } from '../registry.ts';
import { arg, define } from './define.ts';

/** A spreadsheet has no third truth: a condition on a blank does not hold. */
const strictly = arg.condition.map((condition) => py`${condition}.fill_null(False)`);
const conditions = { condition: strictly, more: arg.rest(strictly) };

/** A spreadsheet would show an error where a number is not finite, or a value could not be worked out. */
const failed = ({ expr, kind }: Term) =>
  kind === 'float' ? py`~${expr}.is_finite().fill_null(False)` : py`${expr}.is_null()`;

/** `""` is how a spreadsheet leaves a cell blank. Beside a number or a date, it would turn the column into text. */
const beside = (result: Term, other?: Term | null) =>
  result.constant === '' && other?.kind !== undefined && other.kind !== 'text' ? py`None` : result.operand;

export const logic: Vocabulary = {
  name: 'spreadsheet-logic',
  entries: {
    excel: {
      IF: define(
        'One value where the condition holds, and another elsewhere.',
        'IF(qty > 2, "many", "few")',
        { condition: arg.condition, then: arg.any, otherwise: arg.any.orNone() },
        ({ condition, then, otherwise }) => {
          const chain = py`pl.when(${condition}).then(${beside(then, otherwise)})`;
          if (otherwise) return py`${chain}.otherwise(${beside(otherwise, then)})`;
          // Excel gives FALSE, which a column of text or numbers cannot hold.
          return then.kind === 'boolean' ? py`${chain}.otherwise(False)` : chain;
        },
      ),
      IFS: define(
        'The result after the first condition that holds.',
        'IFS(price > 100, "high", price > 10, "mid", TRUE, "low")',
        { pairs: arg.rest(arg.any) },
        ({ pairs }) => cases(pairs, ({ condition }) => condition),
      ),
      SWITCH: define(
        'The result after the first match, or a last value.',
        'SWITCH(region, "north", 1, "south", 2, 0)',
        { value: arg.any, pairs: arg.rest(arg.any) },
        ({ value, pairs }) => cases(pairs, ({ node }) => py`${value.expr} == ${node}`),
      ),
      AND: define('Whether all conditions hold.', 'AND(qty > 1, paid)', conditions, ({ condition, more }) =>
        more.reduce((all, next) => py`${all} & ${next}`, condition),
      ),
      OR: define('Whether any condition holds.', 'OR(qty > 5, paid)', conditions, ({ condition, more }) =>
        more.reduce((any, next) => py`${any} | ${next}`, condition),
      ),
      XOR: define(
        'Whether an odd number of conditions hold.',
        'XOR(qty > 5, paid)',
        conditions,
        ({ condition, more }) => more.reduce((odd, next) => py`${odd} ^ ${next}`, condition),
      ),
      NOT: define(
        'The opposite of a condition.',
        'NOT(paid)',
        { condition: strictly },
        ({ condition }) => py`~${condition}`,
      ),
      ISBLANK: define(
        'Whether the cell is empty. Text of no length is not blank.',
        'ISBLANK(qty)',
        { value: arg.any },
        ({ value }) => py`${value.expr}.is_null()`,
      ),
      ISNUMBER: define(
        'Whether the cell holds a number.',
        'ISNUMBER(SEARCH("inv", code))',
        { value: arg.any },
        ({ value }) => (value.isNumber ? py`~${failed(value)}` : py`pl.lit(False)`),
      ),
      ISTEXT: define('Whether the cell holds text.', 'ISTEXT(name)', { value: arg.any }, ({ value }) =>
        value.kind === 'text' ? py`${value.expr}.is_not_null()` : py`pl.lit(False)`,
      ),
      ISERROR: define(
        'Whether the value is missing, infinite or not a number.',
        'ISERROR(price / 0)',
        { value: arg.any },
        ({ value }) => failed(value),
      ),
      IFERROR: define(
        'The value, or another where it is missing, infinite or not a number.',
        'IFERROR(price / (qty - 1), 0)',
        { value: arg.any, otherwise: arg.any },
        ({ value, otherwise }) =>
          py`pl.when(${failed(value)}).then(${beside(otherwise, value)}).otherwise(${value.operand})`,
      ),
      COALESCE: define(
        'The first value that is not blank.',
        'COALESCE(qty, 0)',
        { value: arg.any, more: arg.rest(arg.any) },
        ({ value, more }) => py`pl.coalesce(${[value, ...more].map(({ operand }) => operand)})`,
      ),
    },
  },
};
