import { mkdtempSync, rmSync } from 'node:fs';
import { createServer } from 'node:net';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { Argument, Command, InvalidArgumentError } from '@commander-js/extra-typings';
import { packagePath } from '../../../../shared/base/package-path.js';
import { plural } from '../../../../shared/base/text.js';
import { type Config, configSchema } from '../../../../shared/contracts/config/config.js';
import { Network } from '../../../../shared/core/model/network.js';
import { together } from '../../../../shared/platform/async.js';
import { simulate } from '../../../simulator/simulate.js';
import { STORIES, type Story } from '../../../simulator/story.js';
import { loadConfig } from '../../config/load-config.js';
import { Narrator } from '../../demo/narrator.js';
import { SystemProgress } from '../../demo/system-progress.js';
import { wholeNumber } from '../../flag-values.js';
import { loadScenario } from '../../scenario-argument.js';
import { stopSignal } from '../../stop-signal.js';
import { type RunningSystem, runSystem } from '../../system.js';

const parsePort = wholeNumber(0, 65535, 'Give a port from 0 to 65535.');

export const command = new Command('demo')
  .description('run everything on this machine, fed by a simulated fleet')
  .addArgument(
    new Argument('[fleet]', "china-coast is the paper's fleet, under version 1")
      .choices(Object.keys(STORIES) as (keyof typeof STORIES)[])
      .default('asia-europe' as const),
  )
  .option('--pace <hours>', 'simulated hours a second, or max', parsePace, 4)
  .option('--nats-port <n>', 'the port of the NATS server (default: 4222, or a free one)', parsePort)
  .option('--http-port <n>', 'the port of the console (default: 8080, or a free one)', parsePort)
  .option('--exit', 'stop when the voyages end, instead of serving the console until Ctrl-C');

command.action(async (fleet, { pace, natsPort, httpPort, exit }) => {
  const story = STORIES[fleet];
  const ended = new AbortController();
  const signal = AbortSignal.any([stopSignal(), ended.signal]);
  // A closure in the file comes as a notice instead, when the story gets there.
  const scenario = { ...(await loadScenario(packagePath(`examples/${story.file}`))), disruptions: [] };
  const dataDir = mkdtempSync(join(tmpdir(), 'fairlead-demo-'));
  try {
    const config = await demoConfig(dataDir, natsPort, httpPort);
    const onReady = async (system: RunningSystem): Promise<void> => {
      await tellStory(story, system, config, pace);
      if (exit) ended.abort();
      else if (!signal.aborted) console.log(`The console stays at ${system.consoleUrl} until Ctrl-C.`);
    };
    await runSystem({ config, scenario, signal, onReady });
  } finally {
    rmSync(dataDir, { recursive: true, force: true, maxRetries: 5 });
  }
});

/** It takes only the server's binary from the user's settings, so that made-up ships never reach a real bus or pager. */
async function demoConfig(dataDir: string, natsPort?: number, httpPort?: number): Promise<Config> {
  const { serverBinary } = (await loadConfig({})).nats;
  return configSchema.parse({
    dataDir,
    clock: 'event',
    logLevel: 'warn',
    nats: { port: natsPort ?? (await ifFree(4222)), serverBinary },
    http: { port: httpPort ?? (await ifFree(8080)) },
  });
}

async function tellStory(story: Story, system: RunningSystem, config: Config, pace: number): Promise<void> {
  const { bus, schedule, consoleUrl } = system;
  const network = new Network(schedule.scenario);
  console.log(`Fairlead demo: ${plural(network.vessels.size, 'simulated vessel')} ${story.setting}.`);
  console.log(`Console  ${consoleUrl}\nNATS     ${bus.url}\nLines start with UTC; times of calls are port-local.`);
  const narrator = new Narrator(network);
  const progress = new SystemProgress(bus, network, schedule.version, config.planner);
  await together(
    system.signal,
    (signal) => progress.follow(signal),
    async (signal, stopAll) => {
      await simulate({
        bus,
        network,
        story: story.chapters,
        pace,
        signal,
        catchUp: () => progress.catchUp(signal),
        onChapter: (chapter) => narrator.chapter(chapter),
        onOutput: (subject, payload) => narrator.output(subject, payload),
      });
      if (!signal.aborted) narrator.conclude();
      stopAll();
    },
  );
}

/** The port, or 0 for any if it is taken. */
function ifFree(port: number): Promise<number> {
  return new Promise((resolve) => {
    const server = createServer().once('error', () => resolve(0));
    server.listen(port, '127.0.0.1', () => server.close(() => resolve(port)));
  });
}

function parsePace(text: string): number {
  const pace = text === 'max' ? Infinity : Number(text);
  if (!(pace >= 0.001)) throw new InvalidArgumentError('Give a number of hours from 0.001 up, or max.');
  return pace;
}
