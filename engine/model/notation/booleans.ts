/** The words that are read as booleans once the user asks for that, ignoring case. */
export const TRUE_WORDS = ['true', 't', 'yes', 'y', '1'];
export const FALSE_WORDS = ['false', 'f', 'no', 'n', '0'];
