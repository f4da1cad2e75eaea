// Numbers as canonical text.

/** A tie goes to the even digit, as in Polars, where `toPrecision` rounds it up. */
function inDigits(value: number, digits: number): number {
  const tie = /^(.*[02468]\.?)5(e.*)$/.exec(value.toExponential(digits));
  return Number(tie && Number(tie[0]) === value ? `${tie[1]}${tie[2]}` : value.toPrecision(digits));
}

/** A float as Polars prints it: the fewest digits that read back, and an exponent only when far from 1. */
export function floatText(value: number, name: 'Float32' | 'Float64' = 'Float64'): string {
  const exact = name === 'Float32' ? Math.fround(value) : value;
  if (!Number.isFinite(exact)) return Number.isNaN(exact) ? 'NaN' : exact > 0 ? 'inf' : '-inf';
  if (exact === 0) return Object.is(exact, -0) ? '-0.0' : '0.0';
  let shortest = exact;
  for (let digits = 1; name === 'Float32' && digits <= 9; digits++) {
    shortest = inDigits(exact, digits);
    if (Math.fround(shortest) === exact) break;
  }
  const [least, most] = name === 'Float32' ? [1e-6, 1e13] : [1e-5, 1e16];
  if (Math.abs(shortest) < least || Math.abs(shortest) >= most) return shortest.toExponential();
  return Number.isInteger(shortest) ? `${shortest}.0` : String(shortest);
}

/** A decimal, from a count of its smallest units. */
export function unitsText(units: bigint, scale: number): string {
  const digits = String(units < 0n ? -units : units).padStart(scale + 1, '0');
  return (units < 0n ? '-' : '') + (scale > 0 ? `${digits.slice(0, -scale)}.${digits.slice(-scale)}` : digits);
}
