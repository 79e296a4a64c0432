import * as electron from 'electron';
import { startDesktop } from './desktop';

// Electron holds back its ready event until this module has finished, so awaiting here would never return.
void startDesktop(electron, import.meta.dirname);
