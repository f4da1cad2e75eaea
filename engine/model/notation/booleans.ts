/** What a column holds that the user has asked to read as true or false, in any case of letters. */
export const TRUE_WORDS = ['true', 't', 'yes', 'y', '1'];
export const FALSE_WORDS = ['false', 'f', 'no', 'n', '0'];
