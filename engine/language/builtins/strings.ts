import type { Context } from '../context.ts';
import { quoteText } from '../../model/quote-text.ts';
import { raised, wrongType } from '../faults.ts';
import { p } from '../params.ts';
import { behaviour, defineFunction, definer, type Entry, type Vocabulary } from '../registry.ts';
import { Dict, Slice, Tuple, type Value } from '../values.ts';
import { ordered } from './arithmetic.ts';
import { capitalized, isSpace, LINE_END, swapped, titled, WORDS } from './characters.ts';
import { iterable } from './collections.ts';
import { fillBraces, fillPercents, padded } from './format.ts';
import { positionsOf, sequence } from './sequences.ts';

const define = definer<string>();

const plain = (name: string, help: string, sample: string, lower: (self: string) => Value): [string, Entry] => [
  name,
  define({ help, example: `${quoteText(sample)}.${name}()`, lower }),
];

const strip = (name: string, help: string, start: boolean, end: boolean) =>
  define({
    help,
    example: `"--a-".${name}("-")`,
    params: { chars: p.text.orNone() },
    lower(self, { chars }) {
      const all = [...self];
      const stays = (char: string) => (chars === null ? !isSpace(char) : !chars.includes(char));
      return all.some(stays)
        ? all.slice(start ? all.findIndex(stays) : 0, end ? all.findLastIndex(stays) + 1 : undefined).join('')
        : '';
    },
  });

function split(self: string, { sep, maxsplit }: { sep: string | null; maxsplit: number }): string[] {
  if (sep === '') throw raised('ValueError', 'The separator is empty.');
  const words = sep === null ? [...self.matchAll(WORDS)] : [];
  const parts = sep === null ? words.map(([word]) => word) : self.split(sep);
  if (maxsplit < 0 || parts.length <= maxsplit) return parts;
  return [
    ...parts.slice(0, maxsplit),
    sep === null ? self.slice(words[maxsplit]?.index) : parts.slice(maxsplit).join(sep),
  ];
}

const backwards = (text: string) => [...text].reverse().join('');
const SPLITTING = { sep: p.text.orNone(), maxsplit: p.int.or(-1n) };
const codeOf = (char: string) => BigInt(char.codePointAt(0) ?? 0);

/** Splits at the first `count` gaps between characters, counting both ends, as replacing the empty text does. */
function gaps(self: string, count: number): string[] {
  const parts = ['', ...self, ''];
  return count < 0 || count >= parts.length ? parts : [...parts.slice(0, count), parts.slice(count).join('')];
}

function translated(char: string, table: Dict): string {
  const form = table.get(codeOf(char));
  if (form === undefined || typeof form === 'string') return form ?? char;
  return form === null ? '' : String.fromCodePoint(Number(form));
}

const WITHIN = { start: p.bigint.orNone(), end: p.bigint.orNone() };
type Bounds = Record<keyof typeof WITHIN, bigint | null>;

/** The part to search, and its first position. Bounds that have crossed leave not even an empty text. */
function within(self: string, { start, end }: Bounds): [part: string, first: number] | undefined {
  if (start === null && end === null) return [self, 0];
  const all = [...self];
  const { first, count } = positionsOf(new Slice(start, end, null), all.length);
  const last = positionsOf(new Slice(null, end, null), all.length).count;
  return first > last || (start ?? 0) > all.length ? undefined : [all.slice(first, first + count).join(''), first];
}

const finder = (name: string, help: string) =>
  define({
    help,
    example: `"a😀bb".${name}("b")`,
    params: { sub: p.text, ...WITHIN },
    lower(self, { sub, ...bounds }) {
      const [part, first = 0] = within(self, bounds) ?? [];
      const unit = (name.startsWith('r') ? part?.lastIndexOf(sub) : part?.indexOf(sub)) ?? -1;
      if (unit < 0 && name.endsWith('index')) throw raised('ValueError', 'substring not found');
      return BigInt(unit < 0 ? -1 : first + [...(part ?? '').slice(0, unit)].length);
    },
  });

const pad = (name: string, help: string, align: string) =>
  define({
    help,
    example: `"ab".${name}(6, ".")`,
    params: { width: p.int, fillchar: p.text.or(' ') },
    lower(self, { width, fillchar }, cx) {
      cx.spend(width * fillchar.length);
      // As in Python, if the padding cannot be split evenly, an odd width puts the extra character on the left.
      const leans = align === '^' && width % 2 === 1 && width > [...self].length && [...self].length % 2 === 0;
      return padded(leans ? fillchar + self : self, width, align, fillchar);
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
        plain('title', 'With a capital at the start of each word.', "o'NEIL-smith", titled),
        plain('capitalize', 'With a capital at the start only.', 'a B', capitalized),
        plain('swapcase', 'With capitals and small letters swapped.', 'aB', swapped),
        plain('casefold', 'In a form for comparing without regard to case.', 'Straße', (self) =>
          self.replace(/[^ı]/gu, (char) => char.toLowerCase().toUpperCase().toLowerCase()),
        ),
        plain('isdecimal', 'Whether it is all decimal digits.', '²', (self) => /^\p{Nd}+$/u.test(self)),
        plain('isascii', 'Whether it is all ASCII.', 'é', (self) => /^\p{ASCII}*$/u.test(self)),
        plain(
          'isprintable',
          'Whether it has no control characters.',
          'a\n',
          (self) => !/(?! )[\p{C}\p{Z}]/u.test(self),
        ),
        plain(
          'istitle',
          'Whether only the start of each word is a capital.',
          'A b',
          (self) =>
            /\p{Cased}/u.test(self) && !/(?<!\p{Cased})\p{Lowercase}|\p{Cased}[\p{Uppercase}\p{Lt}]/u.test(self),
        ),
        plain('isdigit', 'Whether it is all digits.', '12', (self) =>
          /^[\p{Nd}²³¹⁰⁴-⁹₀-₉①-⑨⑴-⑼⒈-⒐⓪❶-❾➀-➈➊-➒]+$/u.test(self),
        ),
        plain('isnumeric', 'Whether it is all numerals.', '1.5', (self) =>
          /^[\p{N}一二三四五六七八九十百千万萬億亿兆零]+$/u.test(self),
        ),
        plain('isalpha', 'Whether it is all letters.', 'é', (self) => /^\p{L}+$/u.test(self)),
        plain('isalnum', 'Whether it is all letters and numerals.', 'a 1', (self) => /^[\p{L}\p{N}]+$/u.test(self)),
        plain('isspace', 'Whether it is all white space.', ' ', (self) => self !== '' && [...self].every(isSpace)),
        plain(
          'isupper',
          'Whether its letters are all capitals.',
          'A1',
          (self) => /\p{Uppercase}/u.test(self) && !/[\p{Lowercase}\p{Lt}]/u.test(self),
        ),
        plain(
          'islower',
          'Whether its letters are all small.',
          'aB',
          (self) => /\p{Lowercase}/u.test(self) && !/[\p{Uppercase}\p{Lt}]/u.test(self),
        ),
        plain('splitlines', 'The lines.', 'a\r\nb\n', (self) =>
          self.split(LINE_END).filter((line, at, all) => line !== '' || at < all.length - 1),
        ),
      ]),
      strip: strip('strip', 'Without these characters at either end.', true, true),
      lstrip: strip('lstrip', 'Without these characters at the start.', true, false),
      rstrip: strip('rstrip', 'Without these characters at the end.', false, true),
      ljust: pad('ljust', 'Padded at the end.', '<'),
      rjust: pad('rjust', 'Padded at the start.', '>'),
      center: pad('center', 'Padded at both ends.', '^'),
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
      rpartition: define({
        help: 'What is before the last separator, the separator, and the rest.',
        example: '"a=b=c".rpartition("=")',
        params: { sep: p.text },
        lower(self, { sep }) {
          const [after = '', before] = split(backwards(self), { sep: backwards(sep), maxsplit: 1 }).map(backwards);
          return new Tuple([before ?? '', before === undefined ? '' : sep, after]);
        },
      }),
      translate: define({
        help: 'Replaces characters by a table from `str.maketrans`.',
        example: '"a-b c".translate(str.maketrans("ab", "AB", "-"))',
        params: { table: p.instance('a dict', Dict) },
        lower: (self, { table }, cx) =>
          joined(
            [...self].map((char) => translated(char, table)),
            '',
            cx,
          ),
      }),
      maketrans: defineFunction({
        help: 'A table for `translate`, from a dict, or from the characters to change, their new forms and those to drop.',
        example: 'str.maketrans("a", "b", "c")',
        params: {
          old: p.either(p.text, p.dict(p.either(p.text, p.bigint), p.any)),
          new: p.text.or(''),
          dropped: p.text.or(''),
        },
        lower({ old, new: forms, dropped }) {
          if (typeof old !== 'string')
            return new Dict(old.map(([key, form]) => [typeof key === 'string' ? codeOf(key) : key, form]));
          const [from, to] = [[...old].map(codeOf), [...forms].map(codeOf)];
          if (from.length !== to.length) throw raised('ValueError', 'The first two texts must be equally long.');
          return new Dict([...from, ...[...dropped].map(codeOf)].map((code, at) => [code, to[at] ?? null]));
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
            args.old === '' ? gaps(self, args.count) : split(self, { sep: args.old, maxsplit: args.count }),
            args.new,
            cx,
          ),
      }),
      startswith: define({
        help: 'Whether it starts with this, or one of these.',
        example: '"ab".startswith(("a", "c"))',
        params: { prefix: p.many(p.text), ...WITHIN },
        lower: (self, { prefix, ...bounds }) => prefix.some((one) => within(self, bounds)?.[0].startsWith(one)),
      }),
      endswith: define({
        help: 'Whether it ends with this, or one of these.',
        example: '"ab".endswith("a")',
        params: { suffix: p.many(p.text), ...WITHIN },
        lower: (self, { suffix, ...bounds }) => suffix.some((one) => within(self, bounds)?.[0].endsWith(one)),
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
      find: finder('find', 'Where a text first is, or -1.'),
      rfind: finder('rfind', 'Where a text last is, or -1.'),
      index: finder('index', 'Where a text first is. It must be there.'),
      rindex: finder('rindex', 'Where a text last is. It must be there.'),
      count: define({
        help: 'How often a text occurs.',
        example: '"aaa".count("aa")',
        params: { sub: p.text, ...WITHIN },
        lower(self, { sub, ...bounds }) {
          const [part] = within(self, bounds) ?? [];
          return part === undefined ? 0n : BigInt(sub === '' ? [...part].length + 1 : part.split(sub).length - 1);
        },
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
