import type { Work } from '../model/channel.ts';

const EVERY_MS = 200;

/** Gives a function to call often: it throws for work that is cancelled, and reports a few times a second. */
export function paced<Progress>({ signal, report }: Work<Progress>): (progress: () => Progress) => void {
  let last = Date.now() - EVERY_MS / 2;
  return (progress) => {
    signal.throwIfAborted();
    if (Date.now() - last < EVERY_MS) return;
    last = Date.now();
    report(progress());
  };
}
