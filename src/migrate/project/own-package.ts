// beanwire is in no registry, so the new project gets the very version that wrote it, as `npm pack` would make it.
import { existsSync, readdirSync, readFileSync, statSync } from 'node:fs';
import { basename, dirname, join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { gzipSync } from 'node:zlib';
import type { PlannedFile } from '../migration.js';
import { portablePath } from '../../resources/paths.js';

const BLOCK = 512;
const CHUNK = /[\w-]+-[A-Z\d]{8}\.js/g;

export interface OwnManifest {
  readonly version: string;
  readonly files: readonly string[];
  readonly engines: object;
  readonly devDependencies: Readonly<Record<string, string>>;
}

/** A tarball that `out` has already stays as it is, since a lock file holds its hash. */
export function ownPackage(out: string): { manifest: OwnManifest; tarball: PlannedFile } {
  let folder = dirname(fileURLToPath(import.meta.url));
  while (!existsSync(join(folder, 'package.json'))) folder = dirname(folder);
  const manifest = JSON.parse(readFileSync(join(folder, 'package.json'), 'utf8')) as OwnManifest;
  const path = `vendor/beanwire-${manifest.version}.tgz`;
  const present = join(out, path);
  const isThere = existsSync(present) && statSync(present).isFile();
  return { manifest, tarball: { path, content: isThere ? readFileSync(present) : pack(folder, manifest) } };
}

function pack(folder: string, manifest: OwnManifest): Buffer {
  const files = ['LICENSE', 'README.md'].map((name) => join(folder, name)).filter(existsSync);
  files.push(...manifest.files.flatMap((name) => filesUnder(join(folder, name))));
  const entries = [
    // The scripts are for a clone, and npm would ask whether to run them.
    ...tarEntry(
      'package.json',
      Buffer.from(JSON.stringify({ ...manifest, scripts: undefined }, undefined, 2)),
    ),
    ...withoutStaleChunks(files).flatMap((file) => tarEntry(portablePath(folder, file), readFileSync(file))),
  ];
  return gzipSync(Buffer.concat([...entries, Buffer.alloc(2 * BLOCK)]), { level: 1 });
}

function filesUnder(folder: string): string[] {
  if (!existsSync(folder)) return [];
  return readdirSync(folder, { withFileTypes: true })
    .filter(({ name }) => !name.endsWith('.tmp'))
    .flatMap((entry) =>
      entry.isDirectory() ? filesUnder(join(folder, entry.name)) : [join(folder, entry.name)],
    )
    .toSorted();
}

/** A clone's dist/ keeps the chunks of earlier builds. */
function withoutStaleChunks(files: readonly string[]): string[] {
  const needed = new Set(files.filter((file) => !basename(file).match(CHUNK)));
  for (const file of needed) {
    if (!file.endsWith('.js')) continue;
    for (const [chunk] of readFileSync(file, 'utf8').matchAll(CHUNK)) needed.add(join(dirname(file), chunk));
  }
  return [...needed];
}

/** In the ustar format, whose numbers are octal. */
function tarEntry(name: string, content: Buffer): Buffer[] {
  const header = Buffer.alloc(BLOCK);
  const writeNumber = (value: number, offset: number, digits: number) =>
    header.write(value.toString(8).padStart(digits, '0'), offset);
  header.write(name, 0, 100);
  writeNumber(0o644, 100, 7);
  writeNumber(content.length, 124, 11);
  writeNumber(0, 136, 11);
  header.write('        0', 148);
  header.write('ustar\u000000', 257);
  header.write('package', 345);
  const checksum = header.reduce((sum, byte) => sum + byte, 0);
  writeNumber(checksum, 148, 7);
  return [header, content, Buffer.alloc((BLOCK - (content.length % BLOCK)) % BLOCK)];
}
