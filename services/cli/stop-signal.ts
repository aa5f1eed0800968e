/** Aborts at Ctrl-C or SIGTERM. If that is not heeded, a later one ends the process. */
export function stopSignal(): AbortSignal {
  const stop = new AbortController();
  let firstMs: number | undefined;
  const onSignal = (): void => {
    firstMs ??= performance.now();
    // Under `npm start` one Ctrl-C arrives twice: from the terminal, and from npm.
    if (performance.now() - firstMs > 1000) process.exit(1);
    stop.abort();
  };
  process.on('SIGINT', onSignal).on('SIGTERM', onSignal);
  return stop.signal;
}
