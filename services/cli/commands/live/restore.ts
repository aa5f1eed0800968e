import { oneLine, plural } from '../../../../shared/base/text.js';
import { readArchive } from '../../backup/archive.js';
import { copyIn } from '../../backup/copy-in.js';
import { storeCommand, withStore } from '../../backup/with-store.js';
import { stopSignal } from '../../stop-signal.js';

export const command = storeCommand('restore', 'a new data directory, instead of a running server')
  .description('fill an empty server or a new data directory from a backup')
  .argument('<file>', 'what `fairlead backup` wrote')
  .option('--dry-run', 'only check that the file is whole');

command.action(async (file, flags) => {
  const content = await check(file);
  if (flags.dryRun) return console.log(oneLine(`${file} is whole: ${content}.`));
  const signal = stopSignal();
  await withStore(flags, (bus, config) => copyIn(bus, config.nats, readArchive(file), signal));
  console.log(`Restored ${content}. Start \`fairlead up\`, and send again what has come since.`);
});

/** Reads the file to its end, so that a damaged one is refused before anything is stored. */
async function check(file: string): Promise<string> {
  let at = '';
  let messages = 0;
  for await (const line of readArchive(file)) {
    if ('at' in line) at = line.at;
    if ('seq' in line) messages++;
  }
  return `${plural(messages, 'message')} as of ${at}`;
}
