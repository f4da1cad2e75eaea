// What a footer says of the values in its row groups.
import type { TimeUnit } from '../../model/dtype.ts';
import type { Metadata } from './metadata.ts';

const END_OF_DAY = { ms: 86_400n * 10n ** 3n, us: 86_400n * 10n ** 6n, ns: 86_400n * 10n ** 9n };

const integerIn = (bound?: Buffer): bigint | undefined =>
  bound?.length === 8 ? bound.readBigInt64LE() : bound?.length === 4 ? BigInt(bound.readInt32LE()) : undefined;

/** Whether a leaf of times reaches 24:00:00. Undefined where the statistics do not tell. */
export function reachesEndOfDay({ groups }: Metadata, leaf: number, unit: TimeUnit): boolean | undefined {
  const verdicts = groups.map((group) => {
    const { most, nulls, values = NaN } = group.chunks()[leaf] ?? {};
    const latest = integerIn(most);
    if (latest !== undefined) return latest >= END_OF_DAY[unit];
    return nulls === values ? false : undefined;
  });
  return verdicts.includes(true) || (verdicts.includes(undefined) ? undefined : false);
}
