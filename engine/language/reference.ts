// The registry as the editor's catalogue, and as docs/functions.md.
import type { CatalogueEntry } from './editor/catalogue.ts';
import { allEntries } from './examples.ts';
import { ABSENT } from './params.ts';
import type { Entry } from './registry.ts';
import { repr } from './repr.ts';
import { isExpr, type Value } from './values.ts';

function signatureOf({ property, params = {} }: Entry): string {
  const shown = (fallback: Value) => (isExpr(fallback) || fallback === ABSENT ? '…' : repr(fallback));
  const parts = Object.entries(params).map(([name, { traits }]) => {
    if (traits.takes) return { star: '*', rest: `*${name}`, keywords: `**${name}` }[traits.takes];
    return traits.fallback === undefined ? name : `${name}=${shown(traits.fallback)}`;
  });
  return property ? '' : `(${parts.join(', ')})`;
}

const sortedEntries = () => allEntries().sort((a, b) => (`${a.owner} ${a.name}` < `${b.owner} ${b.name}` ? -1 : 1));

/** What completion offers: the current names that formulas and steps use. */
export const catalogue = (): CatalogueEntry[] =>
  sortedEntries()
    .filter(
      ({ owner, entry }) =>
        /^(excel|pl|cs|np|Expr(\..*)?|Frame|GroupBy|When|Then)$/.test(owner) && entry.now === undefined,
    )
    .map(({ owner, name, entry }) => ({
      owner,
      name,
      signature: signatureOf(entry),
      help: entry.help,
      example: entry.example,
      suits: entry.suits,
    }));

const TITLES = new Map([
  ['excel', 'Spreadsheet functions'],
  ['pl', 'pl'],
  ['Expr', 'Expr'],
  ['Frame', 'DataFrame and LazyFrame'],
  ['builtins', 'Python’s functions'],
]);

const INTRODUCTION = `# Functions

Every function, method and property of the language. [Formulas](formulas.md) and [Scripts](scripts.md) say how to use
them. \`node scripts/reference.mjs\` generates this page from the registry, and a test runs each example.

The examples under Expr and the spreadsheet functions are formulas, in which a bare name is a column. The others are
Python. All use the tables \`df\` and \`other\` of \`engine/language/examples.ts\`.`;

function code(text: string): string {
  const line = text.replaceAll('\n', '⏎');
  return line.includes('`') ? `\`\` ${line} \`\`` : `\`${line}\``;
}

export function referencePage(): string {
  const entries = sortedEntries();
  const rank = (owner: string) =>
    [/^excel/, /^pl/, /^Expr/, /^(When|Then|cs|Selector|np)/, /^[A-Z]/, /^builtins/, /./].findIndex((group) =>
      group.test(owner),
    );
  const owners = [...new Set(entries.map(({ owner }) => owner))].sort((a, b) => rank(a) - rank(b));
  const item = ({ name, entry }: (typeof entries)[number]) => {
    const older = [
      ...(entry.was ?? []),
      ...Object.values(entry.params ?? {}).flatMap(({ traits }) => (traits.older ?? []).map((name) => `${name}=`)),
    ];
    const notes = [
      entry.now && `Now ${code(entry.now)}.`,
      older.length > 0 && `Also ${older.map(code).join(', ')}.`,
    ].filter(Boolean);
    return `- ${code(name + signatureOf(entry))}\\\n  ${[entry.help, ...notes, code(entry.example)].join(' ')}`;
  };
  const section = (owner: string) =>
    `## ${TITLES.get(owner) ?? owner}\n\n${entries
      .filter((one) => one.owner === owner)
      .map(item)
      .join('\n')}`;
  return `${[INTRODUCTION, ...owners.map(section)].join('\n\n')}\n`;
}
