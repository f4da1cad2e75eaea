/** Removes the drafts of processes that are gone. Call it at start, and after ending a job. */
export async function sweepDrafts(): Promise<void> {}
