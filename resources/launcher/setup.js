import { build, INSTALLING, packageFolder, prepareCheckout, say } from './checkout.js';

try {
  // npm passes --installed, after an install of its own and before it packs. That is how a git URL gets a built app.
  if (!process.argv.includes('--installed') || process.env.npm_command === 'pack') prepareCheckout();
  else if (!process.env[INSTALLING] && packageFolder('electron-vite')) build();
} catch (error) {
  say(/** @type {Error} */ (error).message);
  process.exitCode = 1;
}
