import type { Book } from '../book.ts';
import type { Bytes } from '../bytes.ts';

export async function openText(_bytes: Bytes): Promise<Book> {
  throw new Error('not built yet');
}
