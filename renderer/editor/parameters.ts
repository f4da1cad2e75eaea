const LIST = /\bfunction\s*[\w$]*\s*\(([^()]*)\)|\(([^()]*)\)\s*=>|([\w$]+)\s*=>/g;

/** A guess from the text, for hints only. Of several functions, it takes the one with this name. */
export function parametersOf(code: string, name: string): string[] {
  const lists = [...code.matchAll(LIST)];
  const named = lists.find(({ 0: found, index }) => {
    const words = (code.slice(code.lastIndexOf('\n', index) + 1, index) + found).split(/[^\p{L}\p{N}_$]+/u);
    return words.includes(name);
  });
  const [, ...spelt] = named ?? lists[0] ?? [];
  return (spelt.find(Boolean) ?? '').split(',').flatMap((part) => /[\p{L}_$][\p{L}\p{N}_$]*/u.exec(part) ?? []);
}
