import { openBytes, type Bytes } from './bytes.ts';

export async function withBytes<T>(path: string, name: string, use: (bytes: Bytes) => Promise<T>): Promise<T> {
  const bytes = await openBytes(path, name);
  try {
    return await use(bytes);
  } finally {
    await bytes.close();
  }
}
