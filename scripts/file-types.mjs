// What the packages tell each system about the files that the app opens, made from the formats' descriptors.
import { mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { runnerImport } from 'vite';
import { root } from './run.mjs';

/** @typedef {import('../engine/formats/format.ts').FileType} FileType */

export const GENERATED = join(root, 'packaging/generated');

const RECIPE = { ext: 'skim', name: 'Skimsheet recipe', mimeType: 'application/x-skimsheet-recipe' };

/**
 * @param {{ ext: string, name: string, mimeType: string }} type
 * @param {string} more
 */
const declaration = ({ ext, name, mimeType }, more) =>
  `  <mime-type type="${mimeType}">\n    <comment>${name}</comment>\n    ${more}\n    <glob pattern="*.${ext}"/>\n  </mime-type>\n`;

/**
 * The text of each generated file, by its name.
 * @param {FileType[]} types
 */
export function fileTypeFiles(types) {
  // Skimsheet registers as an alternate viewer, so that nobody's default app changes.
  const fileAssociations = [
    ...types.map(({ ending, name, mimeType }) => ({ ext: ending, name, mimeType, role: 'Viewer', rank: 'Alternate' })),
    { ...RECIPE, role: 'Editor', rank: 'Owner' },
  ];
  const declared = types.flatMap(({ ending, declaredAs, ...type }) =>
    declaredAs ? declaration({ ...type, ext: ending }, `<sub-class-of type="${declaredAs}"/>`) : [],
  );
  return {
    'file-types.json': JSON.stringify({ mac: { fileAssociations }, linux: { fileAssociations } }, null, 2),
    'skimsheet.xml': [
      '<?xml version="1.0" encoding="UTF-8"?>\n',
      '<mime-info xmlns="http://www.freedesktop.org/standards/shared-mime-info">\n',
      ...declared,
      declaration(RECIPE, '<icon name="skimsheet"/>'),
      '</mime-info>\n',
    ].join(''),
    'viewer.nsh': [
      '!macro eachTable ACTION',
      ...types.map(({ ending }) => `  !insertmacro \${ACTION} ${ending}`),
      '!macroend\n',
      readFileSync(join(root, 'packaging/windows/viewer.nsh'), 'utf8'),
    ].join('\n'),
  };
}

export async function writeFileTypes() {
  /** @type {{ module: typeof import('../engine/formats/registry.ts') }} */
  const { module } = await runnerImport(join(root, 'engine/formats/registry.ts'), { configFile: false });
  mkdirSync(GENERATED, { recursive: true });
  for (const [name, text] of Object.entries(fileTypeFiles(module.FORMATS.flatMap(({ fileTypes }) => fileTypes))))
    writeFileSync(join(GENERATED, name), text);
}
