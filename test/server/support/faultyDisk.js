// Loaded into a server with --require. The disk is full while the file FAULTY_DISK/full exists, and each fsync is counted.
const fs = require('node:fs');
const path = require('node:path');

const { writeSync, fsyncSync } = fs;
const counter = fs.openSync(path.join(process.env.FAULTY_DISK, 'syncs'), 'a');

fs.writeSync = (descriptor, ...rest) => {
  if (fs.existsSync(path.join(process.env.FAULTY_DISK, 'full')) && fs.fstatSync(descriptor).isFile()) {
    throw Object.assign(new Error('ENOSPC: no space left on device, write'), { code: 'ENOSPC' });
  }
  return writeSync(descriptor, ...rest);
};

fs.fsyncSync = (descriptor) => {
  fsyncSync(descriptor);
  writeSync(counter, `${fs.fstatSync(descriptor).ino}\n`);
};
