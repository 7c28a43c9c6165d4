// What installing the packed package puts on the disk.
import { readdirSync, statSync } from 'node:fs';
import { join } from 'node:path';
import { ROOT, temporaryFolder, write } from './support/files.mjs';
import { run } from './support/processes.mjs';

const LIMIT = 35;

function megabytesIn(folder) {
  const files = readdirSync(folder, { recursive: true, withFileTypes: true }).filter((each) => each.isFile());
  // esbuild links its binary into two places.
  const sizes = new Map(
    files.map((file) => statSync(join(file.parentPath, file.name))).map(({ ino, size }) => [ino, size]),
  );
  return [...sizes.values()].reduce((sum, size) => sum + size, 0) / 1e6;
}

export function* compare() {
  const folder = temporaryFolder();
  write(join(folder, 'package.json'), '{}');
  run(['npm', 'pack', '--pack-destination', folder], { cwd: ROOT });
  const tarball = readdirSync(folder).find((name) => name.endsWith('.tgz'));
  run(['npm', 'install', '--prefer-offline', `./${tarball}`], { cwd: folder, env: process.env });
  const ours = [megabytesIn(join(folder, 'node_modules'))];
  yield { work: 'Installed size', unit: 'MB', aim: 1, ours, peer: 'The limit', theirs: [LIMIT] };
}
