import { prepareCheckout, say } from './checkout.js';

try {
  prepareCheckout();
} catch (error) {
  say(/** @type {Error} */ (error).message);
  process.exitCode = 1;
}
