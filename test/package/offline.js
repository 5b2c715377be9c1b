// Loaded before a program under test, and into each of its workers. Any use of the network ends the run.
const net = require('node:net');

function refuse() {
  process.stderr.write(new Error('The network was used.').stack);
  process.exit(99);
}

globalThis.fetch = refuse;
net.Socket.prototype.connect = refuse;
