import { tokenize, TOKEN_BREAK, TOKEN_COLOR, TOKEN_SKIP } from 'numfmt';

export type Section = ReturnType<typeof tokenize>;

/** A format's parts for positive numbers, negative ones, zero and text. */
export function sectionsOf(pattern: string): Section[] {
  const sections: Section[] = [[]];
  for (const token of tokenize(pattern)) {
    if (token.type === TOKEN_BREAK) sections.push([]);
    else sections.at(-1)?.push(token);
  }
  return sections;
}

const LITERALS = /^(CHAR|CURRENCY|ESCAPED|MINUS|PAREN|PERCENT|PLUS|SPACE|STRING)$/;

/** What a token writes, if that is the same for every value. */
export function literalOf({ type, value }: Section[number]): string | undefined {
  if (type === TOKEN_COLOR) return '';
  if (type === TOKEN_SKIP) return ' ';
  return LITERALS.test(type) ? String(value) : undefined;
}

export function literalsOf(tokens: Section): string | undefined {
  const texts = tokens.map(literalOf);
  return texts.includes(undefined) ? undefined : texts.join('');
}
