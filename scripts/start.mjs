// `npm start -- FILE…`: sets up what is missing, then runs the app.
import { electronPath } from './install/electron.mjs';
import { lacksDisplay, provideLibraries } from './install/linux.mjs';
import { root, run, stop } from './run.mjs';
import './setup.mjs';

const electron = electronPath() ?? stop('Electron is not installed.');
if (process.platform === 'linux') provideLibraries(electron);
if (lacksDisplay()) stop('There is no display. To run unseen: xvfb-run npm start');
// Chromium refuses to start its sandbox as root.
const flags = process.getuid?.() === 0 ? ['--no-sandbox'] : [];
const { ELECTRON_RUN_AS_NODE, ...env } = process.env;
// npm moves to the project's folder, but the user's paths are relative to where npm was called.
const cwd = env.INIT_CWD ?? process.cwd();
process.exitCode = run(electron, [...flags, root, ...process.argv.slice(2)], { cwd, env }) ? 0 : 1;
