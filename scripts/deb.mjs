// The Debian package that electron-builder.yml describes, made with dpkg-deb from the unpacked app.
import { load } from 'js-yaml';
import { chmodSync, cpSync, lstatSync, mkdirSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { GENERATED } from './file-types.mjs';
import { outputOf, root, run, stop } from './run.mjs';

/**
 * @typedef {object} Description
 * @property {string} productName
 * @property {{ synopsis: string, maintainer: string }} linux
 * @property {{ depends: string[], afterInstall: string, afterRemove: string, desktop: { entry: object } }} deb
 */

/** @param {string} name */
const read = (name) => readFileSync(join(root, name), 'utf8');
const { productName, linux, deb } = /** @type {Description} */ (load(read('electron-builder.yml')));
/** @type {{ name: string, version: string, description: string }} */
const { name, version, description } = JSON.parse(read('package.json'));
const HOME = `/opt/${productName}`;

/**
 * @param {object} fields
 * @param {string} between
 */
const linesOf = (fields, between) =>
  Object.entries(fields)
    .map(([key, value]) => `${key}${between}${value}\n`)
    .join('');

/** @returns {{ mimeType: string }[]} */
const associations = () => JSON.parse(readFileSync(join(GENERATED, 'file-types.json'), 'utf8')).linux.fileAssociations;

const desktopEntry = () =>
  `[Desktop Entry]\n${linesOf(
    {
      Type: 'Application',
      Name: productName,
      Comment: linux.synopsis,
      Exec: `${HOME}/resources/bin/skimsheet-app -- %F`,
      Icon: name,
      Terminal: false,
      MimeType: associations()
        .map(({ mimeType }) => `${mimeType};`)
        .join(''),
      ...deb.desktop.entry,
    },
    '=',
  )}`;

/**
 * Makes everything readable to all, whatever the builder's umask was, and gives the size in KiB.
 * @param {string} tree
 */
function openUp(tree) {
  let bytes = 0;
  for (const entry of ['', ...readdirSync(tree, { recursive: true, encoding: 'utf8' })]) {
    const stats = lstatSync(join(tree, entry));
    if (!stats.isSymbolicLink()) chmodSync(join(tree, entry), stats.mode & 0o100 ? 0o755 : 0o644);
    bytes += stats.size;
  }
  return Math.ceil(bytes / 1024);
}

/**
 * @param {string} output The folder that holds the unpacked app.
 * @returns {string} The package's path.
 */
export function buildDeb(output) {
  const architecture = outputOf('dpkg', ['--print-architecture'])?.trim() ?? stop('A .deb needs dpkg to be built.');
  const unpacked = join(output, process.arch === 'x64' ? 'linux-unpacked' : `linux-${process.arch}-unpacked`);
  const tree = join(output, 'deb-tree');
  const target = join(output, `${name}_${version}_${architecture}.deb`);
  const copies = {
    [HOME]: unpacked,
    'DEBIAN/postinst': join(root, deb.afterInstall),
    'DEBIAN/postrm': join(root, deb.afterRemove),
    [`usr/share/mime/packages/${name}.xml`]: join(GENERATED, 'skimsheet.xml'),
    [`usr/share/icons/hicolor/512x512/apps/${name}.png`]: join(root, 'assets/icon.png'),
    [`usr/share/icons/hicolor/scalable/apps/${name}.svg`]: join(root, 'assets/icon.svg'),
    [`usr/share/doc/${name}/copyright`]: join(root, 'LICENSE'),
  };
  /** @param {string} path */
  const placed = (path) => (mkdirSync(dirname(join(tree, path)), { recursive: true }), join(tree, path));

  rmSync(tree, { recursive: true, force: true });
  for (const [path, from] of Object.entries(copies))
    cpSync(from, placed(path), { recursive: true, verbatimSymlinks: true });
  writeFileSync(placed(`usr/share/applications/${name}.desktop`), desktopEntry());
  const control = {
    Package: name,
    Version: version,
    Architecture: architecture,
    Maintainer: linux.maintainer,
    'Installed-Size': openUp(tree),
    Depends: deb.depends.join(', '),
    Section: 'utils',
    Priority: 'optional',
    Description: `${linux.synopsis}\n ${description}`,
  };
  writeFileSync(placed('DEBIAN/control'), linesOf(control, ': '));
  const made = run('dpkg-deb', ['--root-owner-group', '--build', tree, target], {
    stdio: ['ignore', 'ignore', 'inherit'],
  });
  rmSync(tree, { recursive: true, force: true });
  return made ? target : stop('dpkg-deb could not build the package.');
}
