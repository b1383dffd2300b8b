// The bundle's entry: the library, and the two doors that only the executable and the worker threads use.

const library: typeof import('./index.js') = require('./index.js');

const internal = {
  main: (launch?: import('./cli/invocation.js').Launch): Promise<number> =>
    (require('./cli/relaunch.js') as typeof import('./cli/relaunch.js')).relaunchIfAddressSpaceIsLimited(launch) ??
    (require('./cli/index.js') as typeof import('./cli/index.js')).main(launch),
  serve: (): void => (require('./runner/threads/worker.js') as typeof import('./runner/threads/worker.js')).serve(),
};

module.exports = Object.defineProperty({ ...library }, 'internal', { value: internal });

// The bundle alone is the whole product: `node trimline.cjs check .`
if (require.main === module) {
  void internal.main({ script: process.argv[1] }).then((exitCode) => {
    process.exitCode = exitCode;
  });
}
