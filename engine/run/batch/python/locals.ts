import type { Statement } from '../../../language/syntax/tree.ts';
import { descendantsOf, namesIn } from '../../../language/syntax/walk.ts';

/** The names that a function's statements assign to. */
export const localsOf = (body: readonly Statement[]): Set<string> =>
  new Set(
    descendantsOf(body).flatMap((part) => {
      if (part.is === 'assign') return part.targets.flatMap(namesIn);
      return part.is === 'update' || part.is === 'for' ? namesIn(part.target) : [];
    }),
  );
