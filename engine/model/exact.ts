// Decimal arithmetic on the text of cells, since a double would round 64-bit integers and decimals.

/** The number `units` / 10 ** `scale`. */
export interface Exact {
  units: bigint;
  scale: number;
}

const NUMBER = /^([-+]?)(?=\.?\d)(\d*)(?:\.(\d*))?(?:e([-+]?\d{1,3}))?$/i;

export const tens = (power: number): bigint => 10n ** BigInt(power);
export const absolute = (units: bigint): bigint => (units < 0n ? -units : units);

/** Undefined for what is not a finite number. */
export function parseExact(text: string): Exact | undefined {
  const [matched, sign, whole, fraction = '', power = 0] = NUMBER.exec(text) ?? [];
  if (matched === undefined) return undefined;
  const [units, scale] = [BigInt(`${sign}${whole}${fraction}`), fraction.length - Number(power)];
  return scale < 0 ? { units: units * tens(-scale), scale: 0 } : { units, scale };
}

export function spellExact({ units, scale }: Exact): string {
  const digits = String(absolute(units)).padStart(scale + 1, '0');
  return `${units < 0n ? '-' : ''}${scale === 0 ? digits : `${digits.slice(0, -scale)}.${digits.slice(-scale)}`}`;
}

/** Rounds the quotient to `places` decimals, with halves away from zero, as spreadsheets do. */
export function divided({ units, scale }: Exact, by: bigint, places: number): Exact {
  const [above, below] = [absolute(units) * tens(Math.max(0, places - scale)), by * tens(Math.max(0, scale - places))];
  const size = (2n * above + below) / (2n * below);
  return { units: units < 0n ? -size : size, scale: places };
}

export const rounded = (value: Exact, places: number): Exact => divided(value, 1n, places);

export function added(a: Exact, b: Exact): Exact {
  const scale = Math.max(a.scale, b.scale);
  return { units: a.units * tens(scale - a.scale) + b.units * tens(scale - b.scale), scale };
}

/** The digits before the point; for a number below 0.1, minus the zeros after it. */
export const magnitudeOf = ({ units, scale }: Exact): number => String(absolute(units)).length - scale;

/** Without zeros at the end of its decimals. */
export function trimmed({ units, scale }: Exact): Exact {
  for (; scale > 0 && units % 10n === 0n; scale--) units /= 10n;
  return { units, scale };
}
