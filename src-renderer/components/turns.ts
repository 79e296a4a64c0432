let turn = Promise.resolve();

/** One piece of heavy drawing a frame, so that a screen with many never holds up a click or a key. */
export function inTurn(draw: () => void): void {
  const drawn = turn.then(() => new Promise((resolve) => requestAnimationFrame(() => setTimeout(resolve)))).then(draw);
  turn = drawn.catch(reportError);
}
