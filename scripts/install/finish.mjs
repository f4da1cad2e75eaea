// What npm may leave undone when it installs the command line. The first run that needs it starts this.
import { installNatives } from './natives.mjs';

installNatives();
