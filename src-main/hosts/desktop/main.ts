import { msg } from '@shared/text/message';
import { inEnglish } from '@shared/text/printer';
import * as electron from 'electron';
import { launch } from './system';

// Electron holds back its ready event until this module has finished, so awaiting here would never return.
launch(electron, import.meta.dirname, process.argv).catch((error: Error) => {
  electron.dialog.showErrorBox(inEnglish(msg('hosts.seatwiseCouldNot')), error.stack ?? String(error));
  electron.app.exit(1);
});
