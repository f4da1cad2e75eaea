/** The `Work` of a call that is never cancelled, and whose progress is ignored. */
export const idle = { signal: new AbortController().signal, report: () => {} };
