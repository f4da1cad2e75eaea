// Kept apart from the schema of the read options, so that the command line starts without loading valibot.

/** The user's answer where the cells alone cannot tell, or a conversion that we never guess. */
export const READ_AS = [
  'day_first',
  'month_first',
  'year_first',
  'decimal_point',
  'decimal_comma',
  'number',
  'decimal',
] as const;
