// Writes a file whole or leaves the old one, also when the disk is full.
import {
  accessSync,
  chmodSync,
  chownSync,
  closeSync,
  constants,
  fstatSync,
  ftruncateSync,
  lstatSync,
  mkdirSync,
  openSync,
  readlinkSync,
  realpathSync,
  renameSync,
  rmSync,
  type Stats,
  statSync,
  writeFileSync,
  writeSync,
} from 'node:fs';
import { dirname, join, resolve } from 'node:path';

type Content = string | Uint8Array;

/** A name for a file that the process has open. Its opener would not see a file that was put in its place. */
const DESCRIPTOR = /^\/(?:dev|proc\/\w+)\/fd\/\d+$/;

/** Why a file that may be written can't be replaced: its folder is closed to us, or it is mounted by itself. */
const IRREPLACEABLE = new Set(['EACCES', 'EPERM', 'EROFS', 'EBUSY']);

/** Writes a file that the user has named. It follows a symbolic link, and a device or a pipe is written as it is. */
export function writeWholeFile(path: string, content: Content): void {
  // A loop of links fails here.
  const present = statSync(path, { throwIfNoEntry: false });
  const file = targetOf(resolve(path));
  if (!present) return replaceFile(file, content);
  if (!present.isFile() || DESCRIPTOR.test(file)) return writeFileSync(path, content);
  // A rename would succeed on a read-only file.
  accessSync(file, constants.W_OK);
  try {
    replaceFile(file, content);
  } catch (error) {
    if (!IRREPLACEABLE.has((error as NodeJS.ErrnoException).code ?? '')) throw error;
    overwrite(file, Buffer.from(content));
  }
}

/** Renames a finished draft to `file`, so it writes through no link. The file keeps its mode and its owner. */
export function replaceFile(file: string, content: Content): void {
  mkdirSync(dirname(file), { recursive: true });
  const present = lstatSync(file, { throwIfNoEntry: false });
  const old = present?.isFile() ? present : undefined;
  const draft = join(dirname(file), `.beanwire-${crypto.randomUUID()}.tmp`);
  try {
    writeFileSync(draft, content, { flag: 'wx', mode: old?.mode });
    if (old) copyPermissions(old, draft);
    renameSync(draft, file);
  } catch (error) {
    rmSync(draft, { force: true });
    throw error;
  }
}

/** Unlike `realpath`, this follows a link to a file that doesn't exist yet. */
function targetOf(path: string): string {
  let file = path;
  while (!DESCRIPTOR.test(file) && lstatSync(file, { throwIfNoEntry: false })?.isSymbolicLink()) {
    file = resolve(realpathSync(dirname(file)), readlinkSync(file));
  }
  return file;
}

function copyPermissions({ uid, gid, mode }: Stats, file: string): void {
  try {
    chmodSync(file, mode);
    chownSync(file, uid, gid);
  } catch {
    // Only root may give a file away, and some file systems have neither owners nor modes.
  }
}

/** Writes the part beyond the old end first, so that a lack of space shows before an old byte has changed. */
function overwrite(file: string, bytes: Uint8Array): void {
  const descriptor = openSync(file, constants.O_WRONLY);
  const write = (from: number, to: number): void => {
    for (let at = from; at < to;) at += writeSync(descriptor, bytes, at, to - at, at);
  };
  try {
    const { size } = fstatSync(descriptor);
    try {
      write(size, bytes.length);
    } catch (error) {
      ftruncateSync(descriptor, size);
      throw error;
    }
    write(0, Math.min(size, bytes.length));
    ftruncateSync(descriptor, bytes.length);
  } finally {
    closeSync(descriptor);
  }
}
