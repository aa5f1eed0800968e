// Prints each changed call at a port, from the oldest that is kept: node examples/subscriber.js CNSHA [NATS_URL]
import { jetstream } from '@nats-io/jetstream';
import { connect } from '@nats-io/transport-node';

const [port = '*', servers = 'nats://127.0.0.1:4222'] = process.argv.slice(2);
const { consumers } = jetstream(await connect({ servers, maxReconnectAttempts: -1 }));
const changes = await consumers.get('FAIRLEAD_OUTPUTS', { filter_subjects: `fairlead.out.change.*.${port}` });

for await (const message of await changes.consume()) {
  const { vessel, port, kind, after, cause } = message.json();
  console.log(JSON.stringify({ vessel, port, kind, berth: after?.berth, cause }));
}
