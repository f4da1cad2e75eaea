import type { TextTable } from '../../read/csv/table.ts';
import { SpoolWriter, type Spool } from '../spool.ts';

/** Reads every row through the tolerant tokenizer into a spool. `step` is called after each chunk. */
export async function spoolTable(table: TextTable, folder: string, step: (written?: Spool) => void): Promise<Spool> {
  const writer = new SpoolWriter(folder);
  try {
    for (let rows; (rows = await table.next());) {
      for (const row of rows) {
        table.typing.seeRow(row);
        const { cells } = row;
        for (let at = 0; at < cells.length; at++) {
          const cell = cells[at];
          if (typeof cell === 'string') writer.putText(at, cell);
        }
        writer.endRow();
      }
      step(writer.written());
    }
    return writer.finish();
  } finally {
    writer.close();
  }
}
