// A measured figure against its bound.
import { median, type Measured, type Timed } from './measure.ts';

export interface Verdict {
  figure: string;
  /** Left out, the figure is only reported. */
  bound?: string;
  /** Undefined where the figure cannot be had on this system. */
  holds?: boolean;
}

export interface Result {
  ours: Timed | Measured;
  peers: (Timed | Measured)[];
  verdicts: Verdict[];
  /** The actions that the row's time is the sum of. */
  parts?: Record<string, Result>;
}

const signed = (value: number) => `${value < 0 ? '−' : '+'}${Math.abs(value).toFixed(0)}`;

/** Compares pair by pair, since the machine had the same speed for both runs of a pair. */
const paired = (ours: Timed, peer: Timed, compare: (ours: number, peer: number) => number) =>
  median(ours.times.map((time, at) => compare(time, peer.times[at]!)));

export function timesAtMost(ours: Timed, peer: Timed, most?: number): Verdict {
  const ratio = paired(ours, peer, (a, b) => a / b);
  const figure = `${ratio.toFixed(2)}× ${peer.name}`;
  return most === undefined ? { figure } : { figure, bound: `${most}×`, holds: ratio <= most };
}

export function fasterThanAll(ours: Timed, peers: Timed[], least: number): Verdict {
  const best = peers.toSorted((a, b) => median(a.times) - median(b.times))[0]!;
  const ratio = paired(ours, best, (a, b) => b / a);
  return { figure: `${ratio.toFixed(1)}× faster than ${best.name}`, bound: `${least}×`, holds: ratio >= least };
}

export function laterAtMost(ours: Timed, base: Timed, most: number): Verdict {
  const later = paired(ours, base, (a, b) => a - b);
  return { figure: `${base.name} ${signed(later)} ms`, bound: `+${most} ms`, holds: later <= most };
}

export const atMost = (what: string, value: number, most: number, unit: string): Verdict => ({
  figure: `${what} ${value.toFixed(1)} ${unit}`,
  bound: `${most} ${unit}`,
  holds: value <= most,
});

/** The result of a row that has no peer, and a bound on its median time. */
export const medianWithin = (times: number[], mostMs: number): Result => ({
  ours: { name: 'Skimsheet', times },
  peers: [],
  verdicts: [atMost('median', median(times), mostMs, 'ms')],
});

/** With a `base`, the bound is on what we take beyond it. */
export function memoryAtMost({ memory }: Measured, most: number, base?: Measured): Verdict {
  const bound = `${base ? '+' : ''}${most} MiB`;
  if (memory === undefined) return { figure: 'memory is measured on Linux only', bound };
  const taken = memory - (base?.memory ?? 0);
  return { figure: `${base ? `${base.name} ${signed(taken)}` : taken.toFixed(0)} MiB`, bound, holds: taken <= most };
}

export function memoryShareAtMost(
  ours: Pick<Measured, 'memory'>,
  peer: Pick<Measured, 'name' | 'memory'>,
  most?: number,
): Verdict {
  if (!ours.memory || !peer.memory) return { figure: 'memory is measured on Linux only' };
  const share = ours.memory / peer.memory;
  const figure = `memory ${share.toFixed(2)}× ${peer.name}`;
  return most === undefined ? { figure } : { figure, bound: `${most}×`, holds: share <= most };
}
