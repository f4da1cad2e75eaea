// An Arrow file of one column, written asynchronously from the caller's buffers.
import { open, rm, type FileHandle } from 'node:fs/promises';
import { ColumnFile, type ColumnBatch, type ColumnType } from '../../../arrow/column-file.ts';

export class ArrowFile {
  private readonly encoder: ColumnFile;
  private file: FileHandle | undefined;
  private readonly waiting: Uint8Array[];

  constructor(
    private readonly path: string,
    name: string,
    type: ColumnType,
  ) {
    this.encoder = new ColumnFile(name, type);
    this.waiting = this.encoder.start();
  }

  /** The batch's buffers must stay as they are until this has ended, and no other call may be made meanwhile. */
  write(batch: ColumnBatch): Promise<void> {
    return this.append(this.encoder.batch(batch));
  }

  async finish(): Promise<void> {
    await this.append(this.encoder.end());
    await this.file?.close();
  }

  async discard(): Promise<void> {
    await this.file?.close().catch(() => {});
    await rm(this.path, { force: true }).catch(() => {});
  }

  private async append(more: Uint8Array[]): Promise<void> {
    const pieces = [...this.waiting.splice(0), ...more];
    this.file ??= await open(this.path, 'w', 0o600);
    const { bytesWritten } = await this.file.writev(pieces);
    if (bytesWritten < pieces.reduce((sum, { length }) => sum + length, 0)) throw new Error('The disk is full');
  }
}
