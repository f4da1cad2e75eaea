import { isPattern } from '../../model/column.ts';
import { ProblemError } from '../../model/problem.ts';
import { call, nodes, type Expr } from '../expr.ts';
import type { Json } from '../json.ts';
import { byPatterns, either, none, type Selector } from '../selector.ts';

const struct = (shape: Json, self: Expr) => call({ StructExpr: shape }, self);

/** The name is literal. */
export const field = (self: Expr, name: string): Expr => struct({ FieldByName: name }, self);
export const selectFields = (self: Expr, { selector }: Selector): Expr => struct({ SelectFields: selector }, self);

/** Names may be patterns. Several come in the struct's order. */
export function fields(self: Expr, names: readonly string[]): Expr {
  const [only] = names;
  return only !== undefined && names.length === 1 && !isPattern(only)
    ? field(self, only)
    : selectFields(self, either(none, byPatterns(names)));
}

export function renameFields(self: Expr, { names }: { names: string[] }): Expr {
  const twice = names.find((name, at) => names.indexOf(name) !== at);
  if (twice === undefined) return struct({ RenameFields: names }, self);
  throw new ProblemError({
    kind: 'raised',
    exception: 'DuplicateError',
    detail: `Two fields would be called '${twice}'.`,
  });
}
export const dropFields = (self: Expr, { names, strict }: { names: string[]; strict: boolean }): Expr =>
  struct({ Drop: [names, strict] }, self);
export const prefixFields = (self: Expr, { prefix }: { prefix: string }): Expr =>
  struct({ PrefixFields: prefix }, self);
export const suffixFields = (self: Expr, { suffix }: { suffix: string }): Expr =>
  struct({ SuffixFields: suffix }, self);
export const jsonEncode = (self: Expr): Expr => struct('JsonEncode', self);

export const withFields = ({ expr }: Expr, added: readonly Expr[]): Expr => ({
  expr: { StructEval: { expr, evaluation: nodes(added) } },
});

/** Fields of the struct that `withFields` is working on. */
export const ownFields = (names: readonly string[]): Expr => ({ expr: { Field: names } });
