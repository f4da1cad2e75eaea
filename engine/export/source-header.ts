import type { Source } from '../model/recipe.ts';
import { openBytes } from '../store/bytes.ts';
import { withTable } from '../formats/csv/read/table.ts';
import { unpack } from '../formats/csv/read/unpack.ts';

/** A text file's header as it stands, by column name: reading trims names, fills in blank ones and numbers repeats. */
export async function sourceHeader({ files, options }: Source): Promise<Map<string, string>> {
  const [file] = files;
  if (file === undefined || files.length > 1 || options.new_columns || options.schema) return new Map();
  // A folder or a pattern has no header of its own.
  const bytes = await openBytes(file).catch(() => undefined);
  if (!bytes) return new Map();
  try {
    const { names, header = [] } = await withTable(await unpack(bytes), options, [], async ({ layout }) => layout);
    return new Map(names.slice(0, header.length).map((name, at) => [name, header[at] ?? '']));
  } finally {
    await bytes.close();
  }
}
