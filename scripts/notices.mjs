// dist/NOTICES.md: the licences of the libraries that the build bundles or ships.
import { existsSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { root } from './run.mjs';

/** @typedef {{ name: string, version: string }} Library */

const dist = join(root, 'dist');
// Polars, libsql and Koffi are shipped beside the bundle, and the CSV scanner is compiled with AssemblyScript's standard library.
const UNBUNDLED = ['node_modules/nodejs-polars', 'node_modules/koffi', 'node_modules/assemblyscript'];
const LEAD = `# Notices

Skimsheet includes these libraries, or parts of them. The desktop app also includes Electron and Chromium, whose notices
are in \`LICENSE.electron.txt\` and \`LICENSES.chromium.html\`.
`;

/** @param {string[]} path */
const read = (...path) => readFileSync(join(root, ...path), 'utf8');

/** @type {Record<string, { version: string, dependencies?: object }>} */
const locked = JSON.parse(read('package-lock.json')).packages;

/**
 * Where Vite is to list the libraries in one part of the build.
 * @param {string} part
 */
export const licenceList = (part) => `.licences-${part}.json`;

/** @param {Library} library */
function folderOf({ name, version }) {
  const folders = Object.keys(locked).filter((path) => path.endsWith(`node_modules/${name}`));
  const folder = folders.find((path) => locked[path]?.version === version);
  if (!folder) throw new Error(`${name} ${version} is bundled, but is not in package-lock.json.`);
  return folder;
}

/**
 * A library may be published with its dependencies built in, where the bundler cannot see them.
 * @param {string} folder
 */
const withDependencies = (folder) => [
  folder,
  ...Object.keys(locked[folder]?.dependencies ?? {})
    .filter((name) => !name.startsWith('@types/'))
    .flatMap((name) => [`${folder}/node_modules/${name}`, `node_modules/${name}`].find((path) => path in locked) ?? []),
];

/** @param {string} folder */
function sectionOf(folder) {
  const { name, version, license, author } = JSON.parse(read(folder, 'package.json'));
  const texts = readdirSync(join(root, folder), { withFileTypes: true })
    .filter((file) => file.isFile() && /^(licen[cs]e|copying|notice)/i.test(file.name))
    .map((file) => `\`\`\`\`\n${read(folder, file.name).trim()}\n\`\`\`\``);
  const by = author ? `, by ${author.name ?? author}` : '';
  return `## ${name} ${version}\n\n${texts.join('\n\n') || `Under the licence ${license}${by}. The package holds no text of it.`}\n`;
}

export function writeNotices() {
  /** @type {Library[]} */
  const bundled = [dist, join(dist, 'page')]
    .filter(existsSync)
    .flatMap((folder) =>
      readdirSync(folder).flatMap((name) => (name.startsWith('.licences-') ? join(folder, name) : [])),
    )
    .flatMap((list) => JSON.parse(readFileSync(list, 'utf8')));
  const folders = [...UNBUNDLED, ...['node_modules/libsql', ...bundled.map(folderOf)].flatMap(withDependencies)];
  writeFileSync(join(dist, 'NOTICES.md'), [LEAD, ...new Set(folders.map(sectionOf).sort())].join('\n'));
}
