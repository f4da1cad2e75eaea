import { basename, resolve } from 'node:path';
import type { Work } from '../protocol/channel.ts';
import type { Source } from '../protocol/recipe.ts';
import { glanceAt } from '../read/open.ts';
import type { Preparing, Table } from './table.ts';

/** Makes any source ready to query. `prove` is as in `Origin`. */
export async function prepareSource(source: Source, work: Work<Preparing>, prove?: string[]): Promise<Table> {
  const path = resolve(source.files[0] ?? '');
  const origin = { path, name: basename(path), sheet: source.sheet, options: source.options, prove };
  const format = await glanceAt(source, async (glance) => glance.format);
  if (format === 'xlsx') return (await import('./xlsx/prepare.ts')).prepareSheet(origin, work);
  return (await import('./csv/prepare.ts')).prepareText(origin, work);
}
