// Each formula is tried on every combination of its inputs, which are the columns a, b and c.
// LibreOffice's answers are in answers.jsonl, which `node scripts/record.mjs` writes.

/** A bigint stands in a column of whole numbers. */
export type Input = null | boolean | bigint | number | string | Date;

/** A date is its count of days, and null is a blank or an error. */
export type Answer = null | boolean | number | string;

/** Overrides LibreOffice's answer for some inputs, and gives undefined for the others. */
type Departure = (...inputs: Input[]) => Answer | undefined;

export interface Case {
  formula: string;
  inputs: Input[][];
  departures: Departure[];
}

const on = (formula: string, inputs: Input[][], ...departures: Departure[]): Case => ({ formula, inputs, departures });
const utc = (text: string) => new Date(`${text}Z`);

const NUMBERS = [null, 0, 1, -1, 0.5, 2.5, -2.5, -0.4, 1.005, 0.1 + 0.2, 4.35 * 100, 1234.5678, -1234.5678, 1e15];
const WHOLES = [null, 0n, 1n, -1n, 7n, -7n, 125n, -1250n];
const STEPS = [null, 0, 1, -1, 0.1, 0.05, 2, -2, 1000];
const PLACES = [null, 0, 1, 2, -1, -2, 1.9, -1.9, 20, -20];
const COUNTS = [null, 0, 1, 2, 2.9, 0.5, -1, 100];
const TEXTS = [null, 'Hello', 'a', ' two  words ', 'Crème brûlée', '12'];
const SOUGHT = [null, 'a', 'A', 'an', 'a?a', 'n*a', '~*', '.', 'z'];
const FRUIT = ['banana', 'A.b*a', 'a'];
const TRUTHS = [null, true, false];
const DAYS = [
  null,
  ...['2024-01-31', '2024-02-29', '2023-02-28', '2021-01-03', '2024-12-30', '1999-12-31'].map((day) =>
    utc(`${day}T00:00`),
  ),
];
const MOMENTS = [
  null,
  ...['2024-01-31T08:00', '2024-02-29T23:59:59', '2024-03-04T00:05:09', '2024-03-04T12:30'].map(utc),
];
/** Where the ways of counting days differ: the ends of months, leap days, and spans of about a year. */
const MONTH_ENDS = [
  ...['2023-01-30', '2023-02-28', '2023-03-01', '2023-03-31', '2024-01-31', '2024-02-28', '2024-02-29'],
  ...['2024-03-01', '2024-03-31', '2024-12-15', '2025-02-28', '2025-03-01', '2028-02-29'],
].map((day) => utc(`${day}T00:00`));
/** From a Thursday to Christmas Day, and then two that are far off. */
const AROUND_CHRISTMAS = [
  null,
  ...['2024-12-19', '2024-12-20', '2024-12-21', '2024-12-22', '2024-12-23', '2024-12-24', '2024-12-25'].map((day) =>
    utc(`${day}T00:00`),
  ),
  ...['2025-01-04', '2021-03-01'].map((day) => utc(`${day}T00:00`)),
];
/** 25 and 26 December 2024, the first twice, a Saturday, and New Year's Day. */
const HOLIDAYS = '{45652, 45651, 45651, 45654, 45658}';
const SERIALS = [null, 61, 45322, 45322.75, 2958465];

/** Skimsheet's own rule: a blank number or date is unknown, not 0, and so is what is computed from it. */
const unknown =
  (...places: number[]): Departure =>
  (...inputs) =>
    inputs.some((input, at) => input === null && (places.length === 0 || places.includes(at))) ? null : undefined;

/** Skimsheet's own rule: a blank condition does not hold, where Excel leaves it out. */
const blankIsFalse =
  (holds: (count: number) => boolean): Departure =>
  (...inputs) =>
    inputs.includes(null) ? holds(inputs.filter(Boolean).length) : undefined;

/** Excel's documentation: DATE adds 1900 to a year below 1900, and has no year beyond 9999. */
const excelsYears: Departure = (...inputs) => {
  const [year = 0, month = 0, day = 0] = inputs.map((input) => Math.trunc(Number(input)));
  if (year < 0 || year > 9999) return null;
  return year < 1900 ? serialOf(new Date(Date.UTC(year + 1900, month - 1, day))) : undefined;
};

/** Excel's documentation: MROUND's arguments must have the same sign. */
const sameSigns: Departure = (number, step) => (Number(number) * Number(step) < 0 ? null : undefined);

/** Excel's documentation: in all of these types, the week of 1 January is the first. LibreOffice starts it in December. */
const lastWeek: Departure = (day) => (day instanceof Date && day.toJSON().startsWith('2024-12-30') ? 53 : undefined);

/** Excel's documentation: empty text is found at the first character. */
const emptyIsFound: Departure = (_, sought) => (sought === null ? 1 : undefined);

/** What Excel shows, and numfmt with it, where LibreOffice shows something else. */
const excelsFormats: Departure = (input, format) => {
  const value = Number(input);
  // A point that is in the format is always shown.
  const whole = Math.round(value);
  if (format === '#.##' && Math.abs(value - whole) < 0.0051 && value !== 1.005) return `${whole === 0 ? '' : whole}.`;
  // 100.5 is a half in 15 digits.
  if (format === '0%' && value === 1.005) return '101%';
  return format === 'General' && value === 1e15 ? '1E+15' : undefined;
};

/** A spreadsheet's count of days is off by some microseconds, and a difference of moments is not. */
const exactHours: Departure = (end, start) => (Number(end) - Number(start)) / 3_600_000;

const NUMBER_FORMATS = [
  ...['0', '0.00', '000', '#,##0', '#,##0.00', '#,###', '#.##', '0.0#', '0,000.0000', '0%', '0.0%', '$#,##0.00'],
  ...['$#,##0.00;($#,##0.00)', '0.0;-0.0;"nil"', '0 "kg"', '+0;-0;0', '0.00_);[Red](0.00)', '0;;', '"yes";"no"'],
  ...['0.00E+00', '000-00-0000', '#,##0,"k"', '[>100]"big";[<0]"minus";0.0', 'General'],
];
const DATE_FORMATS = [
  ...['yyyy-mm-dd', 'd/m/yy', 'dd.mm.yyyy', 'mmm d, yyyy', 'dddd', 'ddd mmmm', 'YYYY-MM', 'mmmmm', '0.00'],
  ...['h:mm', 'hh:mm:ss', 'h:mm AM/PM', 'mm:ss', 'h "h" m "min"', 'yyyy-mm-dd"T"hh:mm', '"100%" yyyy'],
];

export const CASES: Case[] = [
  ...['ROUND', 'ROUNDUP', 'ROUNDDOWN', 'TRUNC'].flatMap((name) => [
    on(`${name}(a, b)`, [NUMBERS, PLACES], unknown()),
    on(`${name}(a, b)`, [WHOLES, [1n, 0n, -1n, -2n]], unknown()),
  ]),
  ...['INT', 'ABS', 'SIGN', 'SQRT', 'EXP', 'LN', 'LOG10', 'LOG'].flatMap((name) => [
    on(`${name}(a)`, [NUMBERS], unknown()),
    on(`${name}(a)`, [WHOLES], unknown()),
    on(`${name}(a)`, [TRUTHS], unknown()),
  ]),
  ...['CEILING', 'FLOOR', 'MOD'].flatMap((name) => [
    on(`${name}(a, b)`, [NUMBERS.slice(0, -1), STEPS], unknown()),
    on(`${name}(a, b)`, [WHOLES, [0n, 5n, -5n]], unknown()),
  ]),
  on(
    'LOG(a, b)',
    [
      [null, 0, 8, 0.5, -8],
      [null, 0, 1, 2, 0.5, -2],
    ],
    unknown(),
  ),
  on(
    'POWER(a, b)',
    [
      [null, 0, 2, -8, 0.5],
      [null, 0, 2, -1, 0.5, 100],
    ],
    unknown(),
  ),
  on(
    'MROUND(a, b)',
    [
      [...NUMBERS.slice(0, -1), 1.3, 7.5],
      [...STEPS, 0.2, 5],
    ],
    unknown(),
    sameSigns,
    // Skimsheet's own rule: this is 435 in 15 digits, and so a half.
    (number, step) => (number === 4.35 * 100 && step === 2 ? 436 : undefined),
  ),
  on('MROUND(a, b)', [WHOLES, [0n, 2n, -5n]], unknown(), sameSigns),
  ...['PMT(a, b, c)', 'PMT(a, b, c, 500)', 'PMT(a, b, c, -500, 1)'].map((formula) =>
    on(
      `ROUND(${formula}, 8)`,
      [
        [null, 0, 0.08 / 12, 0.5, -0.01],
        [1n, 10n, 360n],
        [0, 10000, -250.5],
      ],
      unknown(),
    ),
  ),
  on('POWER(a, b)', [WHOLES, [2n, -1n, 30n]], unknown()),
  ...['SUM', 'AVERAGE', 'MIN', 'MAX'].map((name) =>
    on(
      `${name}(a, b)`,
      [
        [null, 0, -2.5, 7],
        [null, 0, 0.1],
      ],
      (a, b) =>
        // Skimsheet's own rule: blanks have no least or greatest value.
        name !== 'SUM' && a === null && b === null ? null : undefined,
    ),
  ),
  ...['SUM', 'AVERAGE', 'MIN', 'MAX', 'MEDIAN', 'STDEV', 'COUNT', 'COUNTA'].flatMap((name) => [
    on(`${name}(a:a)`, [NUMBERS.slice(0, -1)]),
    on(`${name}(a:a)`, [WHOLES]),
  ]),
  ...[DAYS, [null, 'x', 'y']].flatMap((cells) => [on('COUNT(a:a)', [cells]), on('COUNTA(a:a)', [cells])]),

  ...['LEFT', 'RIGHT'].flatMap((name) => [
    on(`${name}(a, b)`, [TEXTS, COUNTS], unknown(1)),
    on(`${name}(a, b)`, [NUMBERS.slice(0, -1), [-3n, 0n, 3n]]),
    on(`${name}(a)`, [TEXTS]),
  ]),
  on('MID(a, b, c)', [TEXTS, COUNTS, COUNTS], unknown(1, 2)),
  on('REPLACE(a, b, c, "#")', [TEXTS, COUNTS, COUNTS], unknown(1, 2)),
  on('REPLACE(a, 2, 1, b)', [TEXTS, [null, 'xy']]),
  ...['LEN', 'TRIM', 'UPPER', 'LOWER', 'PROPER'].flatMap((name) => [
    on(`${name}(a)`, [[...TEXTS, "o'NEIL 2nd a_b-c", 'tab\tstays ']]),
    on(`${name}(a)`, [NUMBERS.slice(0, -1)]),
  ]),
  ...['CONCAT(a, b)', 'CONCATENATE(a, b)', 'a & b', 'TEXTJOIN("-", TRUE, a, "", b)', 'TEXTJOIN("-", 0, a, b)'].map(
    (formula) => on(formula, [[null, 'x'], NUMBERS.slice(0, -1)]),
  ),
  on('ROUND(a, 0) & ""', [NUMBERS.slice(1, -1)]),
  on('SUBSTITUTE(a, b, c)', [FRUIT, SOUGHT, [null, '$1', '-']]),
  on('SUBSTITUTE(a, "a", b, 2)', [FRUIT, [null, '$1', '-']]),
  ...['FIND', 'SEARCH'].flatMap((name) => [
    on(`${name}(b, a)`, [FRUIT, SOUGHT], emptyIsFound),
    on(`${name}(b, a, c)`, [FRUIT, SOUGHT.slice(1), COUNTS]),
  ]),
  on('CLEAN(a)', [[...TEXTS, 'tab\tand\nbreak']]),
  on('REPT(a, b)', [TEXTS, COUNTS], unknown(1)),
  on('REPT("*-", a)', [COUNTS], unknown()),
  on('"<" & CHAR(a) & ">"', [[10, 33, 65, 65.9, 126]]),
  on('EXACT(a, b)', [
    [null, 'a', 'A'],
    [null, 'a', 'a '],
  ]),
  on('TEXT(a, b)', [[...NUMBERS, -0.001, 1234567.891, 999.995], NUMBER_FORMATS], unknown(), excelsFormats),
  on('TEXT(a, b)', [WHOLES, NUMBER_FORMATS], unknown(), excelsFormats),
  on('TEXT(a, b)', [
    [0.5, -2.25, 1 / 3],
    ['# ?/?', '# ??/16'],
  ]),
  ...[DAYS, MOMENTS, SERIALS].map((cells) => on('TEXT(a, b)', [cells, DATE_FORMATS], unknown())),
  on('TEXT(b - a, "[h]:mm")', [MOMENTS.slice(1, 3), MOMENTS.slice(3)]),
  on('TEXT(a, b)', [['Hello'], ['0.00', '@', '"<"@">"']]),

  on(
    'DATE(a, b, c)',
    [
      [null, 2024, 2023.9, 99, 5, 1899, 10000, -1],
      [null, 1, 0, 14, -13, 2.9],
      [1, 0, 31, -40, 400, 2.9],
    ],
    unknown(),
    excelsYears,
  ),
  on(
    'DATE(a, b, c)',
    [
      [2024n, 24n],
      [127n, -1n],
      [127n, 0n],
    ],
    excelsYears,
  ),
  ...['YEAR(a)', 'MONTH(a)', 'DAY(a)', 'ISOWEEKNUM(a)', 'HOUR(a)', 'MINUTE(a)', 'SECOND(a)', 'WEEKDAY(a)'].flatMap(
    (formula) => [DAYS, MOMENTS, SERIALS].map((cells) => on(formula, [cells], unknown())),
  ),
  ...[2, 3, 11, 12, 16, 17].map((type) => on(`WEEKDAY(a, ${type})`, [DAYS], unknown())),
  on('HOUR(b - a) * 60 + MINUTE(b - a)', [MOMENTS.slice(1, 3), MOMENTS.slice(3)]),
  on('DAYS(a, b)', [DAYS, DAYS], unknown()),
  ...['EDATE', 'EOMONTH'].flatMap((name) =>
    [DAYS, MOMENTS].map((cells) => on(`${name}(a, b)`, [cells, [null, 0, 1, -1, 1.9, -1.9, 12, -25]], unknown())),
  ),
  ...['D', 'M', 'Y', 'YM'].map((unit) => on(`DATEDIF(a, b, "${unit}")`, [DAYS, DAYS], unknown())),
  ...['YD', 'MD'].map((unit) => on(`DATEDIF(a, b, "${unit}")`, [[null, ...MONTH_ENDS], MONTH_ENDS], unknown())),
  ...['', ', 1', ', 2', ', 3', ', 4'].map((basis) =>
    on(`YEARFRAC(a, b${basis})`, [[null, ...MONTH_ENDS], MONTH_ENDS], unknown()),
  ),
  on('YEARFRAC(a, b, 1)', [MOMENTS, DAYS], unknown()),
  ...['', ', 2', ', 11', ', 13', ', 16', ', 17'].map((type) =>
    on(`WEEKNUM(a${type})`, [[...DAYS.slice(0, -1), ...AROUND_CHRISTMAS.slice(1)]], unknown(), lastWeek),
  ),
  on('WEEKNUM(a, 21)', [DAYS], unknown()),
  ...['', `, ${HOLIDAYS}`, ', DATE(2024, 12, 24)'].flatMap((holidays) => [
    on(`NETWORKDAYS(a, b${holidays})`, [AROUND_CHRISTMAS, AROUND_CHRISTMAS], unknown()),
    on(`WORKDAY(a, b${holidays})`, [AROUND_CHRISTMAS, [null, 0n, 1n, -1n, 2n, 5n, -5n, 1000n]], unknown()),
  ]),
  on('NETWORKDAYS(a, b)', [MOMENTS, MOMENTS], unknown()),
  on('WORKDAY(a, b)', [MOMENTS, [1.9, -1.9]], unknown()),
  on('NETWORKDAYS(a - 3, a + 9, a:a)', [AROUND_CHRISTMAS.slice(1)]),
  on('WORKDAY(a, -2, a:a)', [AROUND_CHRISTMAS.slice(1)]),
  ...[DAYS, MOMENTS].flatMap((cells) => [
    on('(a - b) * 24', [cells, MOMENTS], unknown(), exactHours),
    on('a + b', [cells, [1, -0.25, 1 / 24]], unknown()),
    on('INT(a)', [cells], unknown()),
  ]),

  on(
    'AND(a, b)',
    [TRUTHS, TRUTHS],
    blankIsFalse((count) => count === 2),
  ),
  on(
    'OR(a, b)',
    [TRUTHS, TRUTHS],
    blankIsFalse((count) => count > 0),
  ),
  on(
    'XOR(a, b)',
    [TRUTHS, TRUTHS],
    blankIsFalse((count) => count === 1),
  ),
  ...['AND', 'OR', 'XOR'].map((name) =>
    on(`${name}(a, b)`, [
      [0, 2.5],
      [0n, -1n],
    ]),
  ),
  ...[TRUTHS, NUMBERS].flatMap((cells) => [
    on('NOT(a)', [cells]),
    on('IF(a, "yes", "no")', [cells]),
    on('IFS(a, "yes", TRUE, "no")', [cells]),
  ]),
  ...['=', '<>', '<', '<=', '>', '>='].flatMap((sign) => {
    const departures = /^(=|<>)$/.test(sign) ? [] : [unknown()];
    return [
      on(
        `IF(a ${sign} b, 1, 2)`,
        [
          [null, 0.1 + 0.2, 0.31, 1.00000000000001],
          [null, 0.3, 1],
        ],
        ...departures,
      ),
      on(
        `IF(a ${sign} b, 1, 2)`,
        [
          [null, 'north', 'North', 'SOUTH'],
          [null, 'NORTH', 'south'],
        ],
        ...departures,
      ),
    ];
  }),
  on('CHOOSE(a, "one", b, "three")', [[...COUNTS, 3, 4], ['two']]),
  on('CHOOSE(a, 1.5, b)', [WHOLES, [2n]]),
  on('IFNA(a, b)', [[0, 2.5], [1]]),
  on('SWITCH(a, "hello", 1, "A", 2, 0)', [TEXTS]),
  on('SWITCH(a, 0.3, "third", 1, "one")', [NUMBERS]),
  ...['ISBLANK', 'ISNUMBER', 'ISTEXT'].flatMap((name) =>
    [NUMBERS, WHOLES, DAYS, MOMENTS, [null, 'x']].map((cells) => on(`${name}(a)`, [cells])),
  ),
  // Excel's documentation: a logical value is no number.
  on('ISNUMBER(a)', [TRUTHS], () => false),
  on('VALUE(a)', [
    ['12', '-2.5', '1e3', 'x', ' 7 ', '1,234.50', '$1,234.50', '12%', '(50)', '2024-01-31', '18:00', '30:00'],
  ]),
  on('NUMBERVALUE(a, ",", ".")', [
    ['2.500,27', '1.2.3', ' 3 000,5 ', '-,5', '3,5%', '9%%', '1,2,3', '1,2.3', '1e3', 'x'],
  ]),
  on('NUMBERVALUE(a, ".", "\'")', [["1'234.5", '1,5']]),
  on('DATEVALUE(a)', [
    ['2024-01-31', '2024-01-31 18:00', '22-May-2011', 'May 22, 2011', '8/22/2011', '2024-02-30', 'x'],
  ]),
  on('DATE(LEFT(a, 4), MID(a, 5, 2), RIGHT(a, 2))', [['20240131', '19991301', 'no date!']]),
  on('YEAR(LEFT(a, 10))', [['2024-01-31 paid', 'unpaid']]),
  ...['LEFT(a, 2) * 2', 'LEFT(a, 2) + 1', 'ISNUMBER(--LEFT(a, 2))', 'ROUND(RIGHT(a, 3), 0)'].map((formula) =>
    on(formula, [['12-2.5', 'AB-007', 'north']]),
  ),
  on('TEXT(a, b)', [
    ['12.5', '7', 'x'],
    ['0.00', '000'],
  ]),
  on('CEILING(a, "0:15")', [[0, 0.3, 0.5]]),
  ...['=', '<>', '>', '<='].map((sign) =>
    on(`IF(a + b - c ${sign} 0, 1, 2)`, [[0.1, 1100.1], [0.2], [0.3, 1100.3, 0.31]]),
  ),
  on('ISNUMBER(SEARCH(b, a))', [FRUIT, SOUGHT.slice(1)]),
  on('ISNUMBER(LEFT(a, 2))', [TEXTS]),
  on('ISNA(a)', [[0, 2.5]]),
  on('ISERROR(a / b)', [
    [0, 1],
    [0, 2],
  ]),
  on('IFERROR(SQRT(a) / b, "none")', [
    [-1, 0, 4],
    [0, 2],
  ]),
];

/** Every combination of a case's inputs, in which the last changes fastest. */
export const rowsOf = (inputs: Input[][]): Input[][] =>
  inputs.reduce<Input[][]>((rows, cells) => rows.flatMap((row) => cells.map((cell) => [...row, cell])), [[]]);

export const serialOf = (moment: Date): number => moment.getTime() / 86_400_000 + 25_569;

/** Identifies a case's recorded answers. It changes whenever the formula or the inputs do. */
export const keyOf = ({ formula, inputs }: Case): string =>
  `${formula} on ${inputs.map((cells) => cells.map((cell) => (cell instanceof Date ? cell.toJSON() : String(cell))).join('|')).join(' by ')}`;
