// Installs and builds all that is missing, and does nothing when nothing is.
import { buildIfStale } from './install/build.mjs';
import { installDependencies } from './install/dependencies.mjs';
import { installElectron } from './install/electron.mjs';
import { installNatives } from './install/natives.mjs';

installDependencies();
installNatives();
buildIfStale();
installElectron();
