// Columns of cells in one family of spellings, with values at and just past the edges of what is valid.
import fc from 'fast-check';

const pick = fc.constantFrom<string[]>;
const joined = (...parts: fc.Arbitrary<string>[]) => fc.tuple(...parts).map((texts) => texts.join(''));
const digits = (minLength: number, maxLength: number) =>
  fc.string({ unit: pick(...'0123456789'), minLength, maxLength, size: 'max' });
const mostly = (usual: fc.Arbitrary<string>, ...odd: string[]) =>
  fc.oneof({ arbitrary: usual, weight: 14 }, { arbitrary: pick(...odd), weight: 1 });

const sign = mostly(pick('', '-'), '+', '−');
const lead = mostly(pick(...'123456789'), '0');
const integer = joined(sign, lead, fc.oneof(digits(0, 4), digits(0, 4), digits(13, 18)));
const grouped = (group: string, mark: string) =>
  joined(
    sign,
    lead,
    digits(0, 2),
    pick('', `${group}000`, `${group}345${group}678`),
    pick('', `${mark}5`, `${mark}125`),
  );

const year = mostly(pick('2024', '2023', '1999', '1900'), '0001', '9999', '1000', '2300');
const month = mostly(pick('01', '02', '04', '12'), '13', '00', '2');
const day = mostly(pick('01', '12', '13', '28'), '29', '30', '31', '32', '00', '5');
const clock = joined(mostly(pick('00', '12', '23'), '24', '9'), pick(':'), mostly(pick('00', '59'), '60'));
const seconds = mostly(pick(':00', ':59'), '', ':60', ':07.5', ':07.000');
const fraction = pick('.123456', '.1234560', '.1234567', '.000000001');
const halfDay = joined(pick('12', '1', '01', '11'), pick(':05', ':05:09'), pick(' AM', ' PM', 'pm', ' am'));

const dates = [
  joined(year, pick('-'), month, pick('-'), day),
  joined(year, pick('/'), month, pick('/'), day),
  joined(day, pick('.'), month, pick('.'), year),
  joined(month, pick('/'), day, pick('/'), pick('2024', '24', '69', '70')),
  joined(day, pick('-Jan-', '-FEB-', ' March ', 'may', ' Sep '), pick('2024', '99')),
  joined(pick('Jan ', 'february ', 'May '), day, pick(', ', ' '), year),
];

const FAMILIES = [
  integer,
  joined(
    sign,
    lead,
    digits(0, 3),
    mostly(joined(pick('.'), digits(1, 3)), '', '.', 'e5', '.5E-7', '.1e+300', '.1e999'),
  ),
  joined(sign, lead, digits(0, 15), pick('.'), digits(1, 6)),
  joined(sign, lead, digits(0, 3), mostly(joined(pick(','), digits(1, 3)), '')),
  joined(sign, pick('0.', '0.00'), digits(15, 19)),
  mostly(fc.double().map(String), 'inf', '-inf', '.5', '-0', '-0.0'),
  ...[',.', '.,', ' ,', '\u00a0,', "'."].map(([group, mark]) => grouped(group!, mark!)),
  mostly(pick('true', 'FALSE', 'True'), 'yes', 'tru', 'falsy'),
  joined(clock, seconds),
  halfDay,
  ...dates,
  ...dates.map((date) => joined(date, pick(' '), clock, seconds)),
  joined(dates[3]!, pick('', ' 1:05 PM', ' 12:00:01 AM', ', 13:05')),
  joined(dates[0]!, pick('T'), clock, pick(':30'), fraction),
  joined(dates[0]!, pick('T', ' '), clock, seconds, pick('Z', '+02:00', '-0530', '+01', ' UTC', ' +0100')),
];

export const cellsOfOneKind = (length: number): fc.Arbitrary<(string | null)[]> =>
  fc.constantFrom(...FAMILIES).chain((family) => {
    const cell = fc.oneof(
      { arbitrary: family, weight: 20 },
      { arbitrary: fc.constantFrom(null, '', 'NA', 'NaN', '-', ' NULL '), weight: 2 },
      { arbitrary: family.map((text) => ` ${text} `), weight: 1 },
    );
    return fc.array(cell, { minLength: length, maxLength: length });
  });
