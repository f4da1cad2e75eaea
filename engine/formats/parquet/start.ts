import { slice } from '../../polars/frame.ts';
import { sinkIpc } from '../../polars/sink.ts';
import type { Bytes } from '../../store/bytes.ts';
import { saveFirstPages } from './first-pages.ts';
import { openParquet } from './prepare.ts';

/** The rows are written out again, so that no other code sees the sparse file. */
export async function saveParquetStart(bytes: Bytes, rows: number, path: string): Promise<boolean> {
  const holed = `${path}.start`;
  if (!(await saveFirstPages(bytes, rows, holed))) return false;
  const { frame } = await openParquet({ path: holed, name: bytes.name, options: {} }, rows);
  await sinkIpc(slice(frame, 0, rows), path, rows);
  return true;
}
