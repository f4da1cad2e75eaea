// The code that runs inside QuickJS, around the user's function. It goes there as text, so it may use nothing outside itself.

/** A value as JSON, which alone crosses between us and QuickJS. */
export type Wire =
  | null
  | boolean
  | number
  | string
  | Wire[]
  | { number: string }
  | { bigint: string }
  | { date: number | null }
  | { fields: [string, Wire][] }
  | { other: string };

export type Thrown = { name: string; message: string; stack: string };
export type Outcome = Wire | { threw: Thrown };

export interface Guest {
  /** The row under way, for when a limit ends the call. */
  at: number;
  load(rows: string): void;
  /** Runs for about `milliseconds`, and gives the outcomes of the rows that it finished. */
  resume(milliseconds: number): string;
}

export function guest(): (called: (...values: unknown[]) => unknown) => Guest {
  // Taken before the user's code can replace them.
  const [{ parse, stringify }, { now }] = [JSON, Date];
  let seed = 1;
  // `Math.random` has a fixed seed, since the grid and an export each run the function and must agree.
  Math.random = () => {
    seed = (seed + 0x9e3779b9) | 0;
    const mixed = Math.imul(seed ^ (seed >>> 16), 0x85ebca6b);
    const again = Math.imul(mixed ^ (mixed >>> 13), 0xc2b2ae35);
    return ((again ^ (again >>> 16)) >>> 0) / 2 ** 32;
  };

  function unpack(wire: Wire): unknown {
    if (wire === null || typeof wire !== 'object') return wire;
    if (Array.isArray(wire)) return wire.map(unpack);
    if ('fields' in wire) return Object.fromEntries(wire.fields.map(([name, item]) => [name, unpack(item)]));
    if ('date' in wire) return new Date(wire.date ?? NaN);
    return 'bigint' in wire ? BigInt(wire.bigint) : Number('number' in wire && wire.number);
  }

  function pack(value: unknown): Wire {
    if (typeof value === 'string' || typeof value === 'boolean') return value;
    if (typeof value === 'number')
      return Object.is(value, -0) ? { number: '-0' } : isFinite(value) ? value : { number: `${value}` };
    if (value === null || value === undefined) return null;
    if (typeof value === 'bigint') return { bigint: `${value}` };
    if (value instanceof Date) return { date: value.getTime() };
    if (Array.isArray(value) || value instanceof Set || value instanceof Uint8Array) return Array.from(value, pack);
    const kind = Object.prototype.toString.call(value).slice('[object '.length, -1);
    return kind === 'Object'
      ? { fields: Object.entries(value).map(([name, item]) => [name, pack(item)]) }
      : { other: kind };
  }

  function thrown(error: unknown): Thrown {
    const { name, message, stack } = error instanceof Error ? error : { name: '', message: error, stack: '' };
    return { name: `${name}`, message: String(message), stack: `${stack}` };
  }

  return (called) => {
    let rows: Wire[][] = [];
    const state: Guest = {
      at: 0,
      load(text) {
        rows = parse(text);
        state.at = 0;
      },
      resume(milliseconds) {
        const [outcomes, end] = [[] as Outcome[], now() + milliseconds];
        do {
          try {
            outcomes.push(pack(called(...(rows[state.at] ?? []).map(unpack))));
          } catch (error) {
            outcomes.push({ threw: thrown(error) });
          }
        } while (++state.at < rows.length && now() < end);
        return stringify(outcomes);
      },
    };
    return state;
  };
}
