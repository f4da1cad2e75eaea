// The widths that people expect of a bin: 1, 2 or 5 of some unit, a quarter of an hour, a month.
export interface RoundStep {
  digit: number;
  power: number;
}

/** Computed through text, since 3 × 0.1 is not 0.3. */
export const multipleOf = ({ digit, power }: RoundStep, times: number): number => Number(`${times * digit}e${power}`);

export function roundStep(least: number): RoundStep {
  const power = Math.max(-300, Math.floor(Math.log10(least)));
  const digit = [1, 2, 5].find((digit) => multipleOf({ digit, power }, 1) >= least);
  return digit === undefined ? { digit: 1, power: power + 1 } : { digit, power };
}

const roundUp = (least: number): number => multipleOf(roundStep(Math.max(1, least)), 1);

export type TimeStep = { ms: number } | { months: number };

export const [SECOND, MINUTE, HOUR, DAY, WEEK] = [1000, 60_000, 3_600_000, 86_400_000, 604_800_000];
const MONTH = 30.44 * DAY;
const FIRST_MONDAY = 4 * DAY;
const SIXTIETHS = [1, 2, 5, 10, 15, 30];
const CLOCK_STEPS = [
  ...SIXTIETHS.map((n) => n * SECOND),
  ...SIXTIETHS.map((n) => n * MINUTE),
  ...[1, 2, 3, 6, 12, 24, 48].map((n) => n * HOUR),
];

/** At least `least` milliseconds. Only a `calendar` has weeks and months. */
export function timeStep(least: number, calendar: boolean): TimeStep {
  const ms = least <= 500 ? roundUp(least) : CLOCK_STEPS.find((step) => step >= least);
  if (ms !== undefined || !calendar) return { ms: ms ?? roundUp(least / DAY) * DAY };
  if (least <= WEEK) return { ms: WEEK };
  return { months: [1, 2, 3, 6].find((months) => months * MONTH >= least) ?? 12 * roundUp(least / MONTH / 12) };
}

export const monthAt = (ms: number): number => 12 * new Date(ms).getUTCFullYear() + new Date(ms).getUTCMonth();

/** In milliseconds, from the last edge at or before `min` to the first after `max`. */
export function timeEdges(min: number, max: number, step: TimeStep): number[] {
  const origin = 'ms' in step && step.ms === WEEK ? FIRST_MONDAY : 0;
  const indexOf = (ms: number) => Math.floor('ms' in step ? (ms - origin) / step.ms : monthAt(ms) / step.months);
  const edgeAt = (index: number) =>
    'ms' in step ? origin + index * step.ms : new Date(0).setUTCFullYear(0, index * step.months);
  return Array.from({ length: indexOf(max) - indexOf(min) + 2 }, (_, at) => edgeAt(indexOf(min) + at));
}

/** From the last multiple at or before `min` to the first after `max`. */
export function numberEdges(min: number, max: number, step: RoundStep): number[] {
  const width = multipleOf(step, 1);
  const first = Math.floor(min / width) - 1;
  const near = Array.from({ length: Math.floor(max / width - min / width) + 5 }, (_, at) =>
    multipleOf(step, first + at),
  );
  const inner = [...new Set(near)].filter((edge) => edge > min && edge <= max);
  return [near.findLast((edge) => edge <= min) ?? min, ...inner, near.find((edge) => edge > max) ?? max];
}
