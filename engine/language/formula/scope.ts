import { Scope } from '../interpreter/scope.ts';
import type { Session } from '../interpreter/session.ts';
import { numfmtCall } from '../spreadsheet/formats/numfmt-call.ts';

/** The names that a translated formula may use: Python's, and the one call that Python lacks. */
export function formulaScope(session: Session): Scope {
  const scope = new Scope(session);
  scope.set(numfmtCall.name, numfmtCall);
  return scope;
}
