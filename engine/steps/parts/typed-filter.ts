// A typed filter as conditions that must all hold.
import { isSpreadsheet, parseFormula } from '../../language/syntax/parse.ts';
import type { Node } from '../../language/syntax/tree.ts';

/** The conditions of `a and b` or `(a) & (b)`. */
function conditionsIn(node: Node): Node[] {
  const isBoth = (node.is === 'logic' || node.is === 'binary') && /^(and|&)$/.test(node.operator);
  return isBoth ? [node.left, node.right].flatMap(conditionsIn) : [node];
}

/** A formula of those conditions that are not about some column, if there are any. */
export function conditionsWithout(formula: string, isAboutIt: (formula: string) => boolean): string | undefined {
  const whole = parseFormula(formula);
  const sign = isSpreadsheet(formula) ? '=' : '';
  const isAnd = whole.is === 'call' && whole.callee.is === 'name' && /^and$/i.test(whole.callee.name);
  const kept = (isAnd ? whole.args.map(({ value }) => value) : conditionsIn(whole))
    .map(({ from, to }) => formula.slice(from, to))
    .filter((text) => !isAboutIt(sign + (isAnd ? `AND(${text})` : text)));
  // AND stays even around one condition, since text is compared without its case there.
  const left = isAnd ? `AND(${kept.join(', ')})` : kept.join(' and ');
  return kept.length > 0 ? sign + left : undefined;
}
