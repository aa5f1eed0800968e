// `npm run -s fairlead -- ARGS`: the command line of this checkout, built first if need be.
await import('./ready.js');
await import('../dist/services/cli/main.js');
