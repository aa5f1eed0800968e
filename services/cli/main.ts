#!/usr/bin/env node
import { Command, CommanderError } from '@commander-js/extra-typings';
import { InputError, messageOf } from '../../shared/base/errors.js';
import { packageVersion } from '../../shared/base/package-path.js';
import { oneLine } from '../../shared/base/text.js';

/**
 * Each is a module that exports its `command`, in commands/live/ if it runs the system or talks to it, and in
 * commands/offline/ if it needs only files. Only the one asked for is loaded, so that it starts quickly.
 */
const COMMANDS: Record<string, 'live' | 'offline'> = {
  demo: 'live',
  up: 'live',
  watch: 'live',
  port: 'live',
  passage: 'live',
  vessel: 'live',
  order: 'live',
  desk: 'live',
  load: 'live',
  config: 'live',
  status: 'live',
  backup: 'live',
  restore: 'live',
  solve: 'offline',
  backtest: 'offline',
  compare: 'offline',
  sweep: 'offline',
  init: 'offline',
  convert: 'offline',
  feed: 'live',
  decode: 'offline',
  price: 'offline',
  spec: 'offline',
};

async function run(args: string[]): Promise<void> {
  const program = new Command('fairlead')
    .description('A disruption monitor for container liner fleets.')
    .version(packageVersion())
    .showHelpAfterError('Add --help for usage.')
    .exitOverride();
  for (const name of Object.hasOwn(COMMANDS, args[0]) ? [args[0]] : Object.keys(COMMANDS)) {
    const { command } = (await import(`./commands/${COMMANDS[name]}/${name}.js`)) as { command: Command };
    program.addCommand(command.copyInheritedSettings(program));
  }
  await program.parseAsync(args, { from: 'user' });
}

// A reader such as `head` may leave early.
process.stdout.on('error', (error: NodeJS.ErrnoException) => process.exit(error.code === 'EPIPE' ? 0 : 1));

try {
  await run(process.argv.slice(2));
} catch (error) {
  if (error instanceof CommanderError) {
    process.exitCode = error.exitCode && 2;
  } else {
    console.error(messageOf(error).split('\n').map(oneLine).join('\n'));
    if (process.env.FAIRLEAD_LOG_LEVEL === 'debug') console.error(error);
    process.exitCode = error instanceof InputError ? 2 : 1;
  }
}
