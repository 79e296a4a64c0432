// Loaded into Seatwise's process and each of its workers. It notes every connection, look-up and datagram that is
// attempted. `fetch`, HTTP and TLS all go through these.
import dgram from 'node:dgram';
import dns from 'node:dns';
import { appendFileSync } from 'node:fs';
import { syncBuiltinESMExports } from 'node:module';
import net from 'node:net';
import { inspect } from 'node:util';

const note = (line) => appendFileSync(process.env.SEATWISE_NETWORK_RECORD, `${line}\n`);

function record(owner, name) {
  const original = owner[name];
  owner[name] = function (...args) {
    // Listening on loopback passes the address through a look-up, which sends nothing.
    if (name !== 'lookup' || args[0] !== '127.0.0.1') note(`${name} ${inspect(args[0], { breakLength: Infinity })}`);
    return original.apply(this, args);
  };
}

record(net.Socket.prototype, 'connect');
record(dgram.Socket.prototype, 'send');
for (const owner of [dns, dns.promises, dns.Resolver.prototype, dns.promises.Resolver.prototype])
  for (const name of Object.keys(owner)) if (/^(lookup|resolve|reverse)/.test(name)) record(owner, name);
syncBuiltinESMExports();
note('recording');
