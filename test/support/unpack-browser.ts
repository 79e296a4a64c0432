/** The packaged Chromium runs on this kind of machine only. Elsewhere the tests use the installed Chrome or Edge. */
export const usesPackagedBrowser = process.platform === 'linux' && process.arch === 'x64';

/** The first call on a machine unpacks it. */
export async function packagedBrowser() {
  const { default: packaged } = await import('@sparticuz/chromium');
  return packaged.executablePath();
}

/** Runs once, before any test: a test file that started the browser while another still unpacked it would fail. */
export async function setup() {
  if (usesPackagedBrowser) await packagedBrowser();
}
