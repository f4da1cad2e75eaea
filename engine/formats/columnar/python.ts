import { called } from '../../model/python-text.ts';
import { casts, picks, type PythonCode, type PythonReader, type PythonSource } from '../python-reader.ts';

export function columnarInPython(callee: string, { table: { detected }, fields }: PythonSource): PythonCode {
  const reader: PythonReader = ({ path, glob, storage_options }) => [
    called(callee, [path], { glob, storage_options }),
    ...picks(detected, fields),
    ...casts(detected, fields),
  ];
  return { readers: [reader] };
}
