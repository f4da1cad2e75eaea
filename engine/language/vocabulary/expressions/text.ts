import { cast, lit, type Expr } from '../../../polars/expr.ts';
import { explode } from '../../../polars/functions/rows.ts';
import * as text from '../../../polars/functions/text.ts';
import { p, Param } from '../../params.ts';
import { define, type Entry, type Vocabulary } from '../../registry.ts';
import { plain, suiting } from './entries.ts';
import { no, yes } from './params.ts';

const characters = { characters: p.literal.or(null).was('matches') };
const character = new Param('one character', (value) =>
  typeof value === 'string' && [...value].length === 1 ? value : undefined,
);
const padding = { length: p.expr.was('width'), fill_char: character.or(' ').was('fillchar') };
const by = p.literal;

const shared = {
  len_bytes: plain('The length in bytes of UTF-8.', 'name.str.len_bytes()', text.bytes, 'lengths'),
  len_chars: plain('The length in characters.', 'name.str.len_chars()', text.length, 'n_chars'),
  starts_with: define({
    help: 'Whether the text starts with this.',
    example: 'code.str.starts_with("INV")',
    params: { prefix: p.literal },
    lower: text.startsWith,
  }),
  ends_with: define({
    help: 'Whether the text ends with this.',
    example: 'code.str.ends_with("7")',
    params: { suffix: p.literal },
    lower: text.endsWith,
  }),
  slice: define({
    help: 'A run of characters; a negative offset counts from the end.',
    example: 'code.str.slice(4, 4)',
    params: { offset: p.expr, length: p.expr.or(null) },
    lower: text.slice,
  }),
};

/** The method of `str`, for the text of a category. */
const ofCategory = (entry: Entry): Entry => ({
  ...entry,
  was: [],
  example: entry.example.replace('.str.', '.cast(pl.Categorical).cat.'),
  lower: (self, args, cx) => entry.lower(cast(self as Expr, 'String'), args, cx),
});

const str = {
  ...shared,
  to_lowercase: plain('The text in small letters.', 'name.str.to_lowercase()', text.lowercase),
  to_uppercase: plain('The text in capitals.', 'name.str.to_uppercase()', text.uppercase),
  to_titlecase: plain(
    'The text with a capital at the start of each word.',
    'region.str.to_titlecase()',
    text.titlecase,
  ),
  reverse: plain('The text backwards.', 'region.str.reverse()', text.reverse),
  normalize: define({
    help: 'The text in one of the normal forms of Unicode.',
    example: 'name.str.normalize("NFKC")',
    params: { form: p.choice('NFC', 'NFKC', 'NFD', 'NFKD').or('NFC') },
    lower: text.normalize,
  }),
  strip_chars: define({
    help: 'Trims spaces, or any of these characters, from both ends.',
    example: 'code.str.strip_chars("INV-")',
    was: ['strip'],
    params: characters,
    lower: text.strip,
  }),
  strip_chars_start: define({
    help: 'Trims spaces, or any of these characters, from the start.',
    example: 'code.str.strip_chars_start("INV-")',
    was: ['lstrip'],
    params: characters,
    lower: text.stripStart,
  }),
  strip_chars_end: define({
    help: 'Trims spaces, or any of these characters, from the end.',
    example: 'code.str.strip_chars_end("0123456789")',
    was: ['rstrip'],
    params: characters,
    lower: text.stripEnd,
  }),
  strip_prefix: define({
    help: 'Removes this from the start, if it is there.',
    example: 'code.str.strip_prefix("INV-")',
    params: { prefix: p.literal },
    lower: text.stripPrefix,
  }),
  strip_suffix: define({
    help: 'Removes this from the end, if it is there.',
    example: 'region.str.strip_suffix("th")',
    params: { suffix: p.literal },
    lower: text.stripSuffix,
  }),
  pad_start: define({
    help: 'Fills the start until the text is this long.',
    example: 'region.str.pad_start(7, ".")',
    was: ['rjust'],
    params: padding,
    lower: text.pad('start'),
  }),
  pad_end: define({
    help: 'Fills the end until the text is this long.',
    example: 'region.str.pad_end(7, ".")',
    was: ['ljust'],
    params: padding,
    lower: text.pad('end'),
  }),
  zfill: define({
    help: 'Fills the start with zeros, after any sign.',
    example: 'qty.cast(pl.String).str.zfill(3)',
    params: { length: p.expr.was('alignment') },
    lower: text.zeroFill,
  }),
  head: define({
    help: 'The first n characters, or all but the last few if n is negative.',
    example: 'code.str.head(3)',
    params: { n: p.expr },
    lower: text.head,
  }),
  tail: define({
    help: 'The last n characters, or all but the first few if n is negative.',
    example: 'code.str.tail(3)',
    params: { n: p.expr },
    lower: text.tail,
  }),
  split: define({
    help: 'A list of the parts between separators.',
    example: 'code.str.split("-")',
    params: { by, '*': p.star, inclusive: no, literal: yes, strict: yes },
    lower: text.split,
  }),
  split_exact: define({
    help: 'A struct of the first n + 1 parts; further parts are dropped.',
    example: 'code.str.split_exact("-", 1)',
    params: { by, n: p.count, '*': p.star, inclusive: no },
    lower: text.splitExact,
  }),
  splitn: define({
    help: 'A struct of n parts, of which the last holds the rest.',
    example: 'code.str.splitn("-", 2)',
    params: { by, n: p.count },
    lower: text.splitN,
  }),
  explode: {
    ...plain('One row for each character.', 'region.head(1).str.explode()', (self) =>
      explode(text.extractAll(self, { pattern: lit('(?s).|^$') }), { empty_as_null: true, keep_nulls: true }),
    ),
    now: 'str.split("").explode()',
  },
  join: define({
    help: 'All the rows joined into one text.',
    example: 'region.str.join(", ")',
    params: { delimiter: p.text.or(''), '*': p.star, ignore_nulls: yes },
    lower: text.join,
  }),
  concat: define({
    help: 'All the rows joined into one text, by default with hyphens.',
    example: 'region.str.concat()',
    now: 'join',
    params: { delimiter: p.text.or('-'), '*': p.star, ignore_nulls: yes },
    lower: text.join,
  }),
};

export const textMethods: Vocabulary = {
  name: 'text',
  entries: {
    'Expr.str': suiting(['text'], str),
    'Expr.cat': suiting(['text'], {
      ...Object.fromEntries(Object.entries(shared).map(([name, entry]) => [name, ofCategory(entry)])),
      get_categories: plain(
        'The categories of the type.',
        'pl.lit("low").cast(pl.Enum(["low", "high"])).cat.get_categories()',
        text.categories,
      ),
    }),
  },
};
