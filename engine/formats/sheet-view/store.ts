import { closeSync, openSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import type { Work } from '../../model/channel.ts';
import type { ViewRow } from '../../model/sheet-view.ts';
import { cacheError } from '../../store/cache.ts';
import { SheetSink, weightOf } from './sink.ts';
import { BLOCK_BYTES, BLOCK_ROWS, reporting, type StoredSheet } from './stored.ts';

/** Writes a sheet's rows to a file, a block at a time. */
class FileSink extends SheetSink {
  private rows: ViewRow[] = [];
  private weight = 0;
  private size = 0;
  private readonly ends: number[] = [];

  constructor(
    private readonly path: string,
    private readonly file: number,
  ) {
    super();
  }

  protected keep(row: ViewRow): void {
    this.weight += weightOf(row.cells);
    if (this.rows.push(row) >= BLOCK_ROWS || this.weight >= BLOCK_BYTES) this.flush();
  }

  private flush(): void {
    const bytes = Buffer.from(JSON.stringify(this.rows));
    try {
      writeFileSync(this.file, bytes);
    } catch (error) {
      throw cacheError(error);
    }
    this.ends.push(this.next, (this.size += bytes.length));
    [this.rows, this.weight] = [[], 0];
  }

  soFar(fraction: number, withOutline: boolean): StoredSheet {
    this.flush();
    const outline = withOutline ? this.outline : undefined;
    return { ...this.reached(), fraction, outline, path: this.path, holds: 'rows', ends: this.ends.splice(0) };
  }
}

/** Stores in `folder` all that `read` gives the sink. `read` says often which share of the sheet it has read. */
export async function storeRows(
  folder: string,
  work: Work<StoredSheet>,
  read: (sink: SheetSink, progress: (fraction: number) => void) => Promise<void>,
): Promise<StoredSheet> {
  const path = join(folder, 'rows');
  const file = openSync(path, 'w', 0o600);
  const [sink, report] = [new FileSink(path, file), reporting(work)];
  let outlined = false;
  try {
    await read(sink, (fraction) =>
      report(() => {
        const withOutline = !outlined && sink.extent.rows > 0;
        outlined ||= withOutline;
        return sink.soFar(fraction, withOutline);
      }),
    );
    return sink.soFar(1, true);
  } finally {
    closeSync(file);
  }
}
