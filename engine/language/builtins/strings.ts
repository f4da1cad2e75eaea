import type { Context } from '../context.ts';
import { raised, wrongType } from '../faults.ts';
import { p } from '../params.ts';
import { behaviour, definer, type Entry, type Vocabulary } from '../registry.ts';
import { quoteText } from '../repr.ts';
import { Tuple, type Value } from '../values.ts';
import { ordered } from './arithmetic.ts';
import { iterable } from './collections.ts';
import { fillBraces, fillPercents, padded } from './format.ts';
import { sequence } from './sequences.ts';

const define = definer<string>();

const plain = (name: string, help: string, sample: string, lower: (self: string) => Value): [string, Entry] => [
  name,
  define({ help, example: `${quoteText(sample)}.${name}()`, lower }),
];

const capital = (word: string) => word.replace(/^./su, (first) => first.toUpperCase());

const strip = (name: string, help: string, start: boolean, end: boolean) =>
  define({
    help,
    example: `"--a-".${name}("-")`,
    params: { chars: p.text.orNone() },
    lower(self, { chars }) {
      const all = [...self];
      const stays = (char: string) => (chars === null ? /\S/.test(char) : !chars.includes(char));
      return all.some(stays)
        ? all.slice(start ? all.findIndex(stays) : 0, end ? all.findLastIndex(stays) + 1 : undefined).join('')
        : '';
    },
  });

function split(self: string, { sep, maxsplit }: { sep: string | null; maxsplit: number }): string[] {
  if (sep === '') throw raised('ValueError', 'The separator is empty.');
  const words = sep === null ? [...self.matchAll(/\S+/g)] : [];
  const parts = sep === null ? words.map(([word]) => word) : self.split(sep);
  if (maxsplit < 0 || parts.length <= maxsplit) return parts;
  return [
    ...parts.slice(0, maxsplit),
    sep === null ? self.slice(words[maxsplit]?.index) : parts.slice(maxsplit).join(sep),
  ];
}

const backwards = (text: string) => [...text].reverse().join('');
const SPLITTING = { sep: p.text.orNone(), maxsplit: p.int.or(-1n) };
const positionIn = (self: string, unit: number) => BigInt(unit < 0 ? -1 : [...self.slice(0, unit)].length);

const pad = (name: string, help: string, align: string) =>
  define({
    help,
    example: `"ab".${name}(6, ".")`,
    params: { width: p.int, fillchar: p.text.or(' ') },
    lower(self, { width, fillchar }, cx) {
      cx.spend(width * fillchar.length);
      return padded(self, width, align, fillchar);
    },
  });

function joined(parts: readonly string[], separator: string, cx: Context): string {
  cx.spend(parts.reduce((size, part) => size + part.length + separator.length, 0) / 16);
  return parts.join(separator);
}

const characters = sequence<string>(
  (self) => [...self],
  (items) => items.join(''),
);

export const strings: Vocabulary = {
  name: 'strings',
  entries: {
    str: {
      ...Object.fromEntries([
        plain('upper', 'In capitals.', 'straße', (self) => self.toUpperCase()),
        plain('lower', 'In small letters.', 'ÉA', (self) => self.toLowerCase()),
        plain('title', 'With a capital at the start of each word.', "o'NEIL-smith", (self) =>
          self.toLowerCase().replace(/\p{L}+/gu, capital),
        ),
        plain('capitalize', 'With a capital at the start only.', 'a B', (self) => capital(self.toLowerCase())),
        plain('isdigit', 'Whether it is all digits.', '12', (self) => /^\p{Nd}+$/u.test(self)),
        plain('isnumeric', 'Whether it is all numerals.', '1.5', (self) => /^\p{N}+$/u.test(self)),
        plain('isalpha', 'Whether it is all letters.', 'é', (self) => /^\p{L}+$/u.test(self)),
        plain('isalnum', 'Whether it is all letters and numerals.', 'a 1', (self) => /^[\p{L}\p{N}]+$/u.test(self)),
        plain('isspace', 'Whether it is all white space.', ' ', (self) => /^\s+$/.test(self)),
        plain(
          'isupper',
          'Whether its letters are all capitals.',
          'A1',
          (self) => /\p{Lu}/u.test(self) && !/\p{Ll}/u.test(self),
        ),
        plain(
          'islower',
          'Whether its letters are all small.',
          'aB',
          (self) => /\p{Ll}/u.test(self) && !/\p{Lu}/u.test(self),
        ),
        plain('splitlines', 'The lines.', 'a\r\nb\n', (self) =>
          self.split(/\r\n?|\n/).filter((line, at, all) => line !== '' || at < all.length - 1),
        ),
      ]),
      strip: strip('strip', 'Without these characters at either end.', true, true),
      lstrip: strip('lstrip', 'Without these characters at the start.', true, false),
      rstrip: strip('rstrip', 'Without these characters at the end.', false, true),
      ljust: pad('ljust', 'Padded at the end.', '<'),
      rjust: pad('rjust', 'Padded at the start.', '>'),
      zfill: define({
        help: 'Padded with zeros, after any sign.',
        example: '"-7".zfill(4)',
        params: { width: p.int },
        lower(self, { width }, cx) {
          cx.spend(width);
          const sign = /^[-+]?/.exec(self)?.[0] ?? '';
          return sign + padded(self.slice(sign.length), width - sign.length, '>', '0');
        },
      }),
      split: define({
        help: 'The parts between separators, or the words.',
        example: '" a  b c".split(maxsplit=1)',
        params: SPLITTING,
        lower: split,
      }),
      rsplit: define({
        help: 'Splits from the end.',
        example: '"a-b-c".rsplit("-", 1)',
        params: SPLITTING,
        lower: (self, { sep, maxsplit }) =>
          split(backwards(self), { sep: sep && backwards(sep), maxsplit })
            .map(backwards)
            .reverse(),
      }),
      partition: define({
        help: 'What is before the first separator, the separator, and the rest.',
        example: '"a=b=c".partition("=")',
        params: { sep: p.text },
        lower(self, { sep }) {
          const [before = '', after] = split(self, { sep, maxsplit: 1 });
          return new Tuple([before, after === undefined ? '' : sep, after ?? '']);
        },
      }),
      join: define({
        help: 'Joins texts with this between them.',
        example: '"-".join(["a", "b"])',
        params: { texts: iterable.map((items, cx) => p.list(p.text).read(items, cx)) },
        lower: (self, { texts }, cx) => joined(texts, self, cx),
      }),
      replace: define({
        help: 'Replaces a text, at most `count` times.',
        example: '"a-b-c".replace("-", "$&", 1)',
        params: { old: p.text, new: p.text, count: p.int.or(-1n) },
        lower: (self, args, cx) =>
          joined(
            args.old === '' ? ['', ...self, ''] : split(self, { sep: args.old, maxsplit: args.count }),
            args.new,
            cx,
          ),
      }),
      startswith: define({
        help: 'Whether it starts with this, or one of these.',
        example: '"ab".startswith(("a", "c"))',
        params: { prefix: p.many(p.text) },
        lower: (self, { prefix }) => prefix.some((one) => self.startsWith(one)),
      }),
      endswith: define({
        help: 'Whether it ends with this, or one of these.',
        example: '"ab".endswith("a")',
        params: { suffix: p.many(p.text) },
        lower: (self, { suffix }) => suffix.some((one) => self.endsWith(one)),
      }),
      removeprefix: define({
        help: 'Without this start.',
        example: '"ab".removeprefix("a")',
        params: { prefix: p.text },
        lower: (self, { prefix }) => (self.startsWith(prefix) ? self.slice(prefix.length) : self),
      }),
      removesuffix: define({
        help: 'Without this end.',
        example: '"ab".removesuffix("b")',
        params: { suffix: p.text },
        lower: (self, { suffix }) => (self.endsWith(suffix) ? self.slice(0, self.length - suffix.length) : self),
      }),
      find: define({
        help: 'Where a text first is, or -1.',
        example: '"a😀b".find("b")',
        params: { sub: p.text },
        lower: (self, { sub }) => positionIn(self, self.indexOf(sub)),
      }),
      rfind: define({
        help: 'Where a text last is, or -1.',
        example: '"abb".rfind("b")',
        params: { sub: p.text },
        lower: (self, { sub }) => positionIn(self, self.lastIndexOf(sub)),
      }),
      count: define({
        help: 'How often a text occurs.',
        example: '"aaa".count("aa")',
        params: { sub: p.text },
        lower: (self, { sub }) => BigInt(sub === '' ? [...self].length + 1 : self.split(sub).length - 1),
      }),
      format: define({
        help: 'Fills the fields in braces.',
        example: '"{} {a:>8,.2f}".format("x", a=1234.5)',
        params: { args: p.rest(p.list(p.any)), named: p.keywords(p.any) },
        lower: (self, { args, named }, cx) => fillBraces(self, args, new Map(named), cx),
      }),
    },
  },
  behaviours: {
    str: {
      ...characters,
      ...behaviour<string>({
        contains: (self, item) =>
          typeof item === 'string' ? self.includes(item) : Promise.reject(wrongType(item, 'be sought in text')),
        operate(self, operator, other, flipped, cx) {
          if (operator === '%' && !flipped)
            return fillPercents(self, other instanceof Tuple ? other.items : [other], cx);
          if (typeof other !== 'string') return characters.operate?.(self, operator, other, flipped, cx);
          // UTF-8 sorts by code point, as Python does.
          return operator === '+'
            ? joined([self, other], '', cx)
            : ordered(Buffer.from(self).compare(Buffer.from(other)), operator, 0);
        },
      }),
    },
  },
};
