/** Whether a write failed because the reader has left. On Windows, Node 20 calls that `EOF`. */
export const isPipeClosed = (error: unknown): boolean =>
  ['EPIPE', 'ECONNRESET', 'EOF'].includes((error as NodeJS.ErrnoException).code ?? '');
