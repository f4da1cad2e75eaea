import { setImmediate } from 'node:timers/promises';

const TURN_MS = 15;

/**
 * For a long loop with no I/O, which may run in the main process: gives a function that yields to the event loop every
 * 15 ms, so that the window stays responsive.
 */
export function takingTurns(): () => Promise<void> | undefined {
  let since = performance.now();
  return () =>
    performance.now() - since < TURN_MS ? undefined : setImmediate().then(() => void (since = performance.now()));
}
