import { fstatSync, statSync, writeFileSync } from 'node:fs';
import { messageOf } from '../diagnostics/beans-error.js';
import { displayPath } from '../diagnostics/source-location.js';
import { writeWholeFile } from '../resources/write-file.js';
import { WrongCall } from './exit-status.js';
import type { Diagnostic } from '../diagnostics/diagnostic.js';
import { frameOf } from '../index/print-failure.js';

type StandardStream = typeof process.stdout | typeof process.stderr;

/** What the `--classes` module prints must not end up in the report. */
export async function withOutputDiverted<Result>(work: () => Promise<Result>): Promise<Result> {
  const { write } = process.stdout;
  process.stdout.write = process.stderr.write.bind(process.stderr);
  try {
    return await work();
  } finally {
    process.stdout.write = write;
  }
}

/** Writes the file of an option such as `--out`, whole or not at all. */
export async function writeOutput(file: string, text: string): Promise<void> {
  try {
    // Opening /dev/stdout fails if it is a socket, and empties a file that the shell appends to.
    const stream = [process.stdout, process.stderr].find(({ fd }) => isSameFile(file, fd));
    if (stream) await writeAll(stream, text);
    else writeWholeFile(file, text);
  } catch (error) {
    throw new WrongCall(`can't write ${displayPath(file)}: ${messageOf(error)}`);
  }
}

export async function writeLine(stream: StandardStream, text: string): Promise<void> {
  try {
    await writeAll(stream, `${text}\n`);
  } catch (error) {
    throw new WrongCall(`can't write the report: ${messageOf(error)}`);
  }
}

/** Tells whether two paths or descriptors lead to one file, through whatever links. */
export function isSameFile(first: string | number, second: string | number): boolean {
  const identity = identityOf(first);
  return identity !== undefined && identity === identityOf(second);
}

function identityOf(file: string | number): string | undefined {
  try {
    const options = { bigint: true } as const;
    const { dev, ino } = typeof file === 'number' ? fstatSync(file, options) : statSync(file, options);
    // On Windows, pipes and consoles have no number.
    return ino ? `${dev}:${ino}` : undefined;
  } catch {
    return undefined;
  }
}

async function writeAll(stream: StandardStream, text: string): Promise<void> {
  // Node's stream for a file takes a short write for a whole one.
  if (fstatSync(stream.fd).isFile()) return writeFileSync(stream.fd, text);
  // The callback hears of a failure too, but an event without a listener would be thrown.
  stream.on('error', () => {});
  const failure = await new Promise<NodeJS.ErrnoException | null | undefined>((resolve) =>
    stream.write(text, resolve),
  );
  // A reader that has seen enough, such as `head`, may close the pipe.
  if (failure && failure.code !== 'EPIPE' && failure.code !== 'ECONNRESET') throw failure;
}

export function printDiagnostic({ severity, code, message, ...place }: Diagnostic): void {
  const location = place.file ? place : undefined;
  process.stderr.write(`${frameOf({ severity, code, summary: message, location })}\n`);
}
