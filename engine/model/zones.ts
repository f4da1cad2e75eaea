// Offsets from UTC, and the zones that Polars knows them by.

/** Polars has no zone for an offset that is not whole hours, but these places keep theirs all year. */
const UNEVEN: Record<string, string> = {
  '+03:30': 'Asia/Tehran',
  '+04:30': 'Asia/Kabul',
  '+05:30': 'Asia/Kolkata',
  '+05:45': 'Asia/Kathmandu',
  '+06:30': 'Asia/Yangon',
  '+08:45': 'Australia/Eucla',
  '+09:30': 'Australia/Darwin',
  '-09:30': 'Pacific/Marquesas',
};

/** `+01:00` for `+01` and `+0100`, and `+00:00` for `Z`, `UTC` and `GMT`. */
export function fullOffset(written: string): string {
  const [, sign, hours = '00', minutes = '00'] = /^([-+])(\d\d):?(\d\d)?$/.exec(written) ?? [];
  return `${Number(hours + minutes) === 0 ? '+' : sign}${hours}:${minutes}`;
}

/** The zone whose clocks are this far from UTC, if there is one. The signs of `Etc/GMT` are the other way round. */
export function zoneAt(written: string): string | undefined {
  const offset = fullOffset(written);
  const hours = Number(offset.slice(0, 3));
  if (!offset.endsWith(':00') || hours < -12 || hours > 14) return UNEVEN[offset];
  return hours === 0 ? 'UTC' : `Etc/GMT${hours > 0 ? '-' : '+'}${Math.abs(hours)}`;
}

/** Whether the zone is one that `zoneAt` gives for a fixed offset. */
export const isOffsetZone = (zone: string): boolean =>
  /^(UTC|Etc\/GMT(-1[0-4]|\+1[0-2]|[-+][1-9]))$/.test(zone) || Object.values(UNEVEN).includes(zone);

const clocks = new Map<string, Intl.DateTimeFormat>();

/** How many seconds a zone's clocks are ahead of UTC at an instant. */
export function secondsAhead(milliseconds: number, timeZone: string): number {
  const fixed = timeZone === 'UTC' ? '0' : /^Etc\/GMT([-+]\d+)$/.exec(timeZone)?.[1];
  if (fixed !== undefined) return 0 - Number(fixed) * 3600;
  const clock = clocks.get(timeZone) ?? new Intl.DateTimeFormat('en', { timeZone, timeZoneName: 'longOffset' });
  clocks.set(timeZone, clock);
  const [, sign, hours = 0, minutes = 0, seconds = 0] =
    /GMT([-+])(\d+):(\d+)(?::(\d+))?/.exec(clock.format(milliseconds)) ?? [];
  return ((Number(hours) * 60 + Number(minutes)) * 60 + Number(seconds)) * (sign === '-' ? -1 : 1);
}
