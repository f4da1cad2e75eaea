const TOKEN = /"(?:[^"\\]|\\.)*"|\[\]|\{\}|[[\]{},:]|\s+/g;

/** Lays JSON out over lines without parsing it, since parsing would round its long integers. */
export function indentJson(json: string): string {
  let depth = 0;
  const line = (): string => `\n${'  '.repeat(Math.max(0, depth))}`;
  return json.replace(TOKEN, (token) => {
    if (token === '[' || token === '{') {
      depth++;
      return token + line();
    }
    if (token === ']' || token === '}') {
      depth--;
      return line() + token;
    }
    if (token === ',') return token + line();
    return token === ':' ? ': ' : token.trim();
  });
}
