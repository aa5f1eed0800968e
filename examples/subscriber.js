// Prints each changed call at a port, from the oldest that is kept: node examples/subscriber.js CNSHA [NATS_URL]
// With NATS_USER and NATS_PASSWORD it reads that subscriber's own consumer, and carries on where it last stopped.
import { jetstream } from '@nats-io/jetstream';
import { connect } from '@nats-io/transport-node';

const [wanted = '*', servers = 'nats://127.0.0.1:4222'] = process.argv.slice(2);
const { NATS_USER: user, NATS_PASSWORD: pass } = process.env;
const identity = user && { user, pass, inboxPrefix: `_INBOX.${user}` };
const connection = await connect({ servers, maxReconnectAttempts: -1, ...identity });
const { consumers } = jetstream(connection, user ? { apiPrefix: 'fairlead.api' } : {});
const outputs = await consumers.get('FAIRLEAD_OUTPUTS', user ?? { filter_subjects: `fairlead.out.change.*.${wanted}` });

for await (const message of await outputs.consume()) {
  const { vessel, port, kind, after, cause } = message.json();
  if (message.subject.startsWith('fairlead.out.change.') && ['*', port].includes(wanted))
    console.log(JSON.stringify({ vessel, port, kind, berth: after?.berth, cause }));
  if (user) message.ack();
}
