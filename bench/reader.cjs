// The least that a Node program can do with a checkout: one thread that walks the tree and reads every file.
const fs = require('node:fs');

const buffer = Buffer.allocUnsafe(256 * 1024);

function read(folder) {
  for (const entry of fs.readdirSync(folder, { withFileTypes: true })) {
    const path = `${folder}/${entry.name}`;
    if (entry.isDirectory() && entry.name !== '.git') read(path);
    if (!entry.isFile()) continue;
    const descriptor = fs.openSync(path, 'r');
    while (fs.readSync(descriptor, buffer, 0, buffer.length, null) === buffer.length);
    fs.closeSync(descriptor);
  }
}

read('.');
