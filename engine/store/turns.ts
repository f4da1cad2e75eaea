import { setImmediate } from 'node:timers/promises';

const TURN_MS = 15;

/** For a long loop with no I/O, which may run in the main process: gives a wait whenever the window is due a turn. */
export function takingTurns(): () => Promise<void> | undefined {
  let since = performance.now();
  return () =>
    performance.now() - since < TURN_MS ? undefined : setImmediate().then(() => void (since = performance.now()));
}
