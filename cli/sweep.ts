// Removes what killed processes have left behind. The modules load late, so that no first rows wait for them.
let hasSweptAll = false;

export const sweepDrafts = async (): Promise<void> => (await import('../engine/store/drafts.ts')).sweepDrafts();

/** Sweeps the drafts of exports, and the cache. */
export async function sweepAll(): Promise<void> {
  hasSweptAll = true;
  const { sweepCache } = await import('../engine/store/cache-sweep.ts');
  await Promise.all([sweepDrafts(), sweepCache()]);
}

/** A command that has not used the cache sweeps it only if a killed process has left decrypted data there. */
export async function sweepAfterCommand(): Promise<void> {
  if (hasSweptAll) return;
  const { hasAbandonedLease } = await import('../engine/store/leases.ts');
  await ((await hasAbandonedLease()) ? sweepAll() : sweepDrafts());
}
