import { PyObject, type Value } from './values.ts';

/** A module, or a group of methods such as `.str` with the value that they belong to. */
export class Namespace extends PyObject {
  readonly type = 'module';
  constructor(
    readonly path: string,
    readonly self: Value = null,
  ) {
    super();
  }
}
