/** Why a request gave no answer, in words that hold no key. */
export class Failure extends Error {
  constructor(
    message: string,
    readonly traits: {
      /** A retry may succeed. */
      transient?: boolean;
      /** Every other row would fail alike. */
      general?: boolean;
      /** The server refused what the request held, which may be the fault of one text. */
      refused?: boolean;
      /** The wait that the server asked for. */
      waitMs?: number;
    } = {},
  ) {
    super(message);
  }
}

/** `Retry-After` is seconds or a date. OpenAI also sends a finer header, and Gemini puts the wait in the body. */
export function waitIn(headers: Record<string, string> = {}, body = '', now = Date.now()): number | undefined {
  const { 'retry-after-ms': fine = '', 'retry-after': after = '' } = headers;
  const seconds = /^\d+(\.\d+)?$/.exec(after)?.[0] ?? /"retryDelay":\s*"([\d.]+)s"/.exec(body)?.[1];
  const waits = [Number(fine || NaN), Number(seconds) * 1000, Date.parse(after) - now];
  const wait = waits.find(Number.isFinite);
  return wait === undefined ? undefined : Math.max(0, wait);
}
