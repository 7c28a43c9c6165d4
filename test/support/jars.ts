import { deflateRawSync } from 'node:zlib';

function record(size, signature, fields) {
  const bytes = Buffer.alloc(size);
  bytes.writeUInt32LE(signature);
  for (const [offset, width, value] of fields) bytes.writeUIntLE(value, offset, width);
  return bytes;
}

/** The bytes of a jar of these files, without checksums. With `claimedSize`, each entry lies about its size. */
export function jar(files, { claimedSize } = {}) {
  const [bodies, directory] = [[], []];
  let position = 0;
  for (const [path, content] of Object.entries(files)) {
    const [name, data] = [Buffer.from(path), deflateRawSync(content)];
    const entry = record(46, 0x02014b50, [
      [10, 2, 8],
      [20, 4, data.length],
      [24, 4, claimedSize ?? Buffer.byteLength(content)],
      [28, 2, name.length],
      [42, 4, position],
    ]);
    directory.push(entry, name);
    bodies.push(record(30, 0x04034b50, [[26, 2, name.length]]), name, data);
    position += 30 + name.length + data.length;
  }
  const end = record(22, 0x06054b50, [
    [12, 4, Buffer.concat(directory).length],
    [16, 4, position],
  ]);
  return Buffer.concat([...bodies, ...directory, end]);
}

/** Copies with a few bytes changed, or cut short. They are the same in every run. */
export function* mutations(original, count) {
  let state = 1;
  const below = (limit) => (state = (state * 48271) % 2147483647) % limit;
  for (let made = 0; made < count; made++) {
    const bytes = Buffer.from(original);
    for (let left = 1 + below(4); left > 0; left--)
      bytes[below(bytes.length)] = [0, 255, below(256)][below(3)];
    yield below(10) === 0 ? bytes.subarray(0, below(bytes.length)) : bytes;
  }
}
