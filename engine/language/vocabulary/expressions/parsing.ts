// Reading other types from text.
import { datetime, type DType, type TimeUnit } from '../../../model/dtype.ts';
import { toInteger } from '../../../polars/functions/patterns.ts';
import * as text from '../../../polars/functions/text.ts';
import { raised } from '../../faults.ts';
import { p, Param } from '../../params.ts';
import { define, type Entry, type Vocabulary } from '../../registry.ts';
import { DTypeValue } from '../../values.ts';
import { suiting } from './entries.ts';
import { ambiguous, timeUnit, yes, zoneOrNone } from './params.ts';

const format = p.text.orNone().was('fmt');
const parsing = { format, '*': p.star, strict: yes, exact: yes, cache: p.tuning };
const base = new Param('a whole number from 2 to 36', p.int.map((n) => (n >= 2 && n <= 36 ? n : undefined)).read);

/** The digits that a format gives its fractions decide the unit. */
const unitFor = (format: string | null): TimeUnit =>
  /%\.?9f/.test(format ?? '') ? 'ns' : /%\.?3f/.test(format ?? '') ? 'ms' : 'us';

function codings(of: 'String' | 'Binary', encoded: string, raw: string): Record<string, Entry> {
  const [{ encode, decode }, encoding] = [text.coding(of), p.choice('hex', 'base64')];
  return {
    encode: define({
      help: 'The bytes spelt in hex or base64.',
      example: `${raw}.encode("hex")`,
      params: { encoding },
      lower: encode,
    }),
    decode: define({
      help: 'The bytes that hex or base64 spells.',
      example: `${encoded}.decode("hex").cast(pl.String)`,
      params: { encoding, '*': p.star, strict: yes },
      lower: decode,
    }),
  };
}

export const parsingMethods: Vocabulary = {
  name: 'parsing',
  entries: {
    'Expr.str': suiting(['text'], {
      to_date: define({
        help: 'Reads dates, in a format such as `%d/%m/%Y` or in one that it works out.',
        example: 'pl.lit("31/01/2024").str.to_date("%d/%m/%Y")',
        params: parsing,
        lower: (self, how) => text.parse(self, 'Date', how),
      }),
      to_time: define({
        help: 'Reads times of day.',
        example: 'pl.lit("9.30").str.to_time("%H.%M")',
        params: { format, '*': p.star, strict: yes, cache: p.tuning },
        lower: (self, how) => text.parse(self, 'Time', how),
      }),
      to_datetime: define({
        help: 'Reads dates with times.',
        example: 'pl.lit("2024-01-31 09:30").str.to_datetime(time_zone="Europe/Paris")',
        params: { ...parsing, time_unit: timeUnit.orNone(), time_zone: zoneOrNone.or(null), ambiguous },
        lower: (self, how) =>
          text.parse(self, datetime(how.time_unit ?? unitFor(how.format), how.time_zone ?? undefined), how),
      }),
      strptime: define({
        help: 'Reads dates, times or datetimes, by the type given.',
        example: 'pl.lit("Jan 31, 2024").str.strptime(pl.Date, "%b %d, %Y")',
        params: {
          dtype: p.instance('pl.Date, pl.Datetime or pl.Time', DTypeValue).was('datatype'),
          ...parsing,
          ambiguous,
        },
        lower(self, { dtype: { dtype, make }, ...how }) {
          const isDatetime = typeof dtype === 'object' && 'Datetime' in dtype;
          if (!isDatetime && dtype !== 'Date' && dtype !== 'Time') {
            throw raised('ValueError', 'The type must be pl.Date, pl.Datetime or pl.Time.');
          }
          const exact: DType = isDatetime && make ? datetime(unitFor(how.format)) : dtype;
          return text.parse(self, exact, how);
        },
      }),
      to_integer: define({
        help: 'Reads whole numbers, in any base.',
        example: 'code.str.slice(4, 4).str.to_integer(base=16)',
        was: ['parse_int'],
        params: {
          '*': p.star,
          base: base.or(10n).was('radix'),
          dtype: p.dtype.or(new DTypeValue('Int64')),
          strict: yes,
        },
        lower: toInteger,
      }),
      to_decimal: define({
        help: 'Reads exact decimals, with `scale` digits after the point.',
        example: 'pl.lit("12.5").str.to_decimal(scale=2)',
        params: { '*': p.star, scale: p.count },
        lower: text.toDecimal,
      }),
      json_decode: define({
        help: 'Reads JSON as the type given.',
        example: 'pl.lit("[1, 2]").str.json_decode(pl.List(pl.Int64))',
        was: ['json_extract'],
        params: { dtype: p.dtype },
        lower: text.jsonDecode,
      }),
      json_path_match: define({
        help: 'The first value at a path in JSON, as text.',
        example: 'point.struct.json_encode().str.json_path_match("$.x")',
        params: { json_path: p.literal },
        lower: text.jsonPath,
      }),
      ...codings('String', 'pl.lit("6869").str', 'region.str'),
    }),
    'Expr.bin': suiting(['binary'], {
      ...codings('Binary', 'pl.lit(b"6869").bin', 'region.cast(pl.Binary).bin'),
    }),
  },
};
