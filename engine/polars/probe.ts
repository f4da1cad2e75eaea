// A panic inside `collect` aborts the process, while one inside a blocking call can be caught.
// So whatever first touches a user's Parquet or Arrow file goes through here.
import { slice, type Frame } from './frame.ts';
import { stringify } from './json.ts';
import { polars } from './run.ts';

/** Decodes a frame's first row, and gives Polars' complaint if it cannot. */
export function complaintAbout(frame: Frame): string | undefined {
  try {
    polars()
      .LazyDataFrame.deserialize(Buffer.from(stringify(slice(frame, 0, 1).plan)), 'json')
      .collectSync();
    return undefined;
  } catch (error) {
    return (error as Error).message;
  }
}

/** Writes a piece of an Arrow stream as an Arrow file, and gives its number of rows. */
export function saveArrowStream(stream: Buffer, path: string): number {
  const table = polars().readIPCStream(stream);
  table.writeIPC(path);
  return table.height;
}
