import type { Book } from '../book.ts';
import type { Bytes } from '../bytes.ts';

export async function openWorkbook(_bytes: Bytes): Promise<Book> {
  throw new Error('not built yet');
}
