// The files in the app's data folder, which only their owner may read.
import { mkdir, readFile } from 'node:fs/promises';
import { dirname } from 'node:path';
import * as v from 'valibot';
import { saveText } from '../engine/store/save-text.ts';

/** A file that is missing or damaged gives the schema's fallbacks. */
export const loadJson = <Schema extends v.GenericSchema>(
  path: string,
  schema: Schema,
): Promise<v.InferOutput<Schema>> =>
  readFile(path, 'utf8')
    .then((text) => v.parse(schema, JSON.parse(text)))
    .catch(() => v.parse(schema, {}));

export async function saveJson(path: string, value: object): Promise<void> {
  await mkdir(dirname(path), { recursive: true, mode: 0o700 });
  await saveText(path, `${JSON.stringify(value, null, 2)}\n`, 0o600);
}
