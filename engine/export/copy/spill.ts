// A temporary file for the buffers of some buckets, made when the first of them overflows.
import { writeFileSync } from 'node:fs';
import { open, type FileHandle } from 'node:fs/promises';
import { join } from 'node:path';
import { readInto } from '../../store/bytes.ts';
import { cacheError, scratchFolder } from '../../store/cache.ts';

export interface SpilledRange {
  position: number;
  bytes: number;
}

export class LineSpill {
  private scratch: Awaited<ReturnType<typeof scratchFolder>> | undefined;
  private file: FileHandle | undefined;
  private size = 0;

  async write(bytes: Buffer): Promise<SpilledRange> {
    try {
      this.scratch ??= await scratchFolder();
      this.file ??= await open(join(this.scratch.path, 'buckets'), 'wx+', 0o600);
      writeFileSync(this.file.fd, bytes);
    } catch (error) {
      throw cacheError(error);
    }
    this.size += bytes.length;
    return { position: this.size - bytes.length, bytes: bytes.length };
  }

  /** Gives the part of `into` that was filled. */
  async read({ position, bytes }: SpilledRange, into: Buffer = Buffer.allocUnsafe(bytes)): Promise<Buffer> {
    const part = into.subarray(0, bytes);
    await readInto(this.file as FileHandle, part, position, 'A temporary file');
    return part;
  }

  /** Never fails, and may be called again. */
  async remove(): Promise<void> {
    await this.file?.close().catch(() => {});
    await this.scratch?.remove();
  }
}
