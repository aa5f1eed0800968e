// Runs the embedded server for as long as standard input is open. The pipe closes even when Fairlead is killed
// outright, so no orphan is left holding the port and the store.
import { spawn } from 'node:child_process';

const [binary, ...args] = process.argv.slice(2);
const server = spawn(binary, args, { stdio: ['ignore', 'ignore', 'inherit'], windowsHide: true });

function stop(): void {
  server.kill('SIGTERM');
  setTimeout(() => server.kill('SIGKILL'), 10_000);
}

server.on('error', (error) => {
  console.error(error.message);
  process.exit(1);
});
server.on('exit', (status) => process.exit(status ?? 1));
process.stdin.on('close', stop).resume();
process.on('SIGTERM', stop);
