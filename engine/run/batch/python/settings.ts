import type { PythonFunction } from '../../../language/interpreter/python-function.ts';
import type { PythonSettings } from '../../../language/python-settings.ts';
import type { BatchContext } from '../function.ts';

/** A call's settings, with the function that its id stands for. */
export type PythonCall = PythonSettings & PythonFunction;

export function pythonCallOf(settings: PythonSettings, { pythonFunctions }: BatchContext): PythonCall {
  const found = pythonFunctions.get(settings.id);
  if (!found) throw new Error('a plan with a Python function is run by a job that has not compiled it');
  return { ...settings, ...found };
}
