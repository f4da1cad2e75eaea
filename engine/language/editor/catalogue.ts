import type { Kind } from '../../model/dtype.ts';
import entries from './catalogue.json';

/** A function, method or property, as completion and help show it. */
export interface CatalogueEntry {
  /** `pl`, `cs`, `np`, `Expr`, `Expr.str`, `Frame`, `GroupBy`, or `excel` for a spreadsheet function. */
  owner: string;
  name: string;
  /** With its brackets: `(decimals=0)`. It is empty for a property. */
  signature: string;
  help: string;
  example: string;
  /** Left out, it suits every column. */
  suits?: readonly Kind[];
}

/** Generated from the registry by `node scripts/reference.mjs`. It is large, so import this file with `import()`. */
export const CATALOGUE = entries as CatalogueEntry[];

/** What may follow `owner.`, for a column of this kind. */
export const listedUnder = (owner: string, kind?: Kind): CatalogueEntry[] =>
  CATALOGUE.filter(
    (listed) => listed.owner === owner && (kind === undefined || (listed.suits?.includes(kind) ?? true)),
  );
