import type { TextTable } from '../read/table.ts';
import type { Shortcut } from '../read/tokenizer.ts';
import { SpoolWriter, type Spool } from '../../spool/spool.ts';
import { shortcutInto } from './shortcut.ts';

/** Reads every row into a spool, through the tolerant tokenizer where it must. `step` is called after each chunk. */
export async function spoolTable(table: TextTable, folder: string, step: (written?: Spool) => void): Promise<Spool> {
  const writer = new SpoolWriter(folder);
  try {
    let shortcut: Shortcut | undefined;
    for (let rows, batch = 0; (rows = await table.next(shortcut)); batch++) {
      // The shortcut serves only text that is still to be read, so a tiny file does not pay for the scanner's memory.
      if (batch === 1 && !table.text.ended) shortcut = await shortcutInto(writer, table);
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
