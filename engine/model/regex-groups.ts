/** Each group's name, or else its number. Escapes and classes are matched only to step over them. */
export function groupNames(pattern: string): string[] {
  const names: string[] = [];
  const tokens = /\\.|\[\^?\]?(?:\\.|\[[^\]]*\]|[^\]])*\]|\(\?P?<([^>]+)>|\((?!\?)/gs;
  const bare = /\(\?[a-z]*x/.test(pattern) ? pattern.replace(/(\\.)|#.*/g, '$1') : pattern;
  for (const [token, name] of bare.matchAll(tokens)) {
    if (token.startsWith('(')) names.push(name ?? String(names.length + 1));
  }
  return names;
}
