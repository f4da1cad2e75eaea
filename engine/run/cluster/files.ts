// A source as a part for each file, read as Copy as Python reads it.
import { sourceReading } from '../../formats/python.ts';
import { formatNamed } from '../../formats/registry.ts';
import type { JobContext } from '../../language/interpreter/job-context.ts';
import { familyOf } from '../../model/dtype.ts';
import { ProblemError } from '../../model/problem.ts';
import { bracketed, comment, dictOf, indented, listOf, typeCode } from '../../model/python-text.ts';
import { schemaOf } from '../../polars/run.ts';
import { trialIn } from '../python-trial.ts';
import type { Query } from '../query.ts';
import type { Program } from './program.ts';

export interface SpreadFiles {
  /** Python for the list of parts. */
  parts: string;
  /** Its one reader suits any file of the same layout, so the script may be given others. */
  takesFiles: boolean;
}

function obstacleIn({ recipe: { source }, table }: Query): string | undefined {
  if (source.inline) return 'it comes from no file';
  if (formatNamed(table.format).isDatabase) return 'it comes from a database';
  const option = (['n_rows', 'row_index_name'] as const).find((name) => table.detected[name] !== undefined);
  return option && `its option ${option} counts rows across all the files`;
}

/** `label` is the name of a further table. The recipe's own files are the script's `FILES`, which `recipe` gets as `files`. */
export async function spreadFiles(
  query: Query,
  label: string | undefined,
  program: Program,
  job: JobContext,
): Promise<SpreadFiles> {
  const [{ recipe, table }, isOwn] = [query, label === undefined];
  const refusal = (reason: string) => new ProblemError({ kind: 'source-not-for-cluster', reason, table: label });
  const obstacle = obstacleIn(query);
  if (obstacle) throw refusal(obstacle);
  const { runs, addressOf, storage, choice, notes } = await sourceReading(recipe.source, table, trialIn(job));
  if (choice && recipe.source.options.columns?.length)
    throw refusal('its files differ in their layout, and the option columns chooses among all of them');

  const fields = await schemaOf(table.frame);
  // Only Polars can read an enum's choices, so such a column goes unchecked.
  const types = fields.map(({ name, dtype }) => [name, familyOf(dtype) === 'Enum' ? 'None' : typeCode(dtype)] as const);
  const schema = program.name('SCHEMA');
  program.blocks.push([...notes.map(comment), `${schema} = ${dictOf(types)}`].join('\n'));
  const lists = runs.map(({ files, reader }) => {
    const read = program.name('read');
    const chain = reader({ path: 'path', glob: 'False', storage_options: storage }).join('\n');
    program.blocks.push(`def ${read}(path):\n${indented(`return (\n${indented(chain)}\n)`)}`);
    return { read, paths: listOf(files.map(addressOf)) };
  });
  const [only] = lists;
  const takesFiles = isOwn && only !== undefined && !choice && !formatNamed(table.format).hasSheets;
  const each = lists.map(({ read, paths }) => `*((${read}, path) for path in ${paths})`);
  const name = isOwn ? 'FILES' : program.name('FILES');
  program.blocks.push(`${name} = ${takesFiles ? only.paths : bracketed('[', each, ']')}`);
  const [read, item] = takesFiles ? [only.read, 'path'] : ['read', 'read, path'];
  const optional = listOf(table.notices.flatMap((notice) => (notice.kind === 'missing-in-files' ? notice.name : [])));
  const parts = `[partial(fitted, ${read}, path, ${schema}, ${optional}) for ${item} in ${isOwn ? 'files' : name}]`;
  return { parts: program.assign('parts', parts), takesFiles };
}
