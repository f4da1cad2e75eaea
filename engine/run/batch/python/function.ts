import type { BatchFunction } from '../function.ts';
import { groupsWorker, wholeColumns } from './batches.ts';
import { elementsWorker } from './elements.ts';
import { inferredType } from './infer.ts';
import { nativeOf } from './native/function.ts';
import { pythonCallOf, type PythonCall } from './settings.ts';

export const pythonFunction: BatchFunction<PythonCall> = {
  prepare: pythonCallOf,
  open: (settings, run) => (settings.takes === 'elements' ? elementsWorker : groupsWorker)(settings, run),
  dtypeOf: inferredType,
  byColumns: wholeColumns,
  native: (settings, [input], [from], to) =>
    input && from && nativeOf(settings.callee, { input, from, to, skipNulls: settings.skipNulls }),
};
