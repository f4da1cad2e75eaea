import { wrongType } from '../faults.ts';
import { behaviour, type Vocabulary } from '../registry.ts';
import { sequence } from './sequences.ts';

const ofNumbers = sequence<Uint8Array>(
  (self) => Array.from(self, BigInt),
  (items) => Uint8Array.from(items, Number),
);

export const bytes: Vocabulary = {
  name: 'bytes',
  entries: {},
  behaviours: {
    bytes: {
      ...ofNumbers,
      ...behaviour<Uint8Array>({
        length: (self) => self.length,
        contains(self, item) {
          if (typeof item === 'bigint') return self.includes(Number(item));
          if (item instanceof Uint8Array) return Buffer.from(self).includes(Buffer.from(item));
          throw wrongType(item, 'be sought in bytes');
        },
      }),
    },
  },
};
