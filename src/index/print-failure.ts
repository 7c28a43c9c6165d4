import { fileURLToPath } from 'node:url';
import { inspect } from 'node:util';
import { BeansError, messageOf, withItem } from '../diagnostics/beans-error.js';
import { codeFrame, type FramedProblem } from '../diagnostics/code-frame.js';
import { printableLine, printableMessage } from '../diagnostics/printable.js';
import { decodeText, decodeXml } from '../resources/decode.js';
import { nodeFileSystem } from '../resources/file-system.js';
import { MAX_TEXT_BYTES } from '../resources/resource.js';

export function printFailure(thrown: unknown): void {
  if (!(thrown instanceof BeansError)) {
    // A fault of beanwire's own, so here our frames are what a bug report needs.
    process.stderr.write(`${inspect(thrown)}\n`);
    return;
  }
  const { code, hint, location, path } = thrown;
  const frame = frameOf({ severity: 'error', code, summary: withItem(thrown), hint, location, path });
  process.stderr.write(`${[frame, ...describeCauses(thrown)].join('\n')}\n`);
}

export function frameOf(problem: FramedProblem, stream: NodeJS.WriteStream = process.stderr): string {
  const source = problem.location && readSource(problem.location.file);
  return codeFrame(problem, { source, colour: usesColour(stream) });
}

export function usesColour(stream: NodeJS.WriteStream): boolean {
  const { NO_COLOR, TERM } = process.env;
  return Boolean(stream.isTTY) && !NO_COLOR && TERM !== 'dumb';
}

export function readSource(file: string): string | undefined {
  let bytes: Uint8Array;
  try {
    bytes = nodeFileSystem.read(file, MAX_TEXT_BYTES);
  } catch {
    return undefined;
  }
  try {
    const text = decodeText(bytes);
    return /^\s*</.test(text) ? decodeXml(bytes) : text;
  } catch {
    // The encoding may be the very problem that is being shown.
    return new TextDecoder().decode(bytes);
  }
}

/** Each error behind a failure, with the frames of the user's code. */
function describeCauses(failure: BeansError): string[] {
  const lines: string[] = [];
  const causes = new Set(causesOf(failure));
  for (const cause of causes) {
    const frames = cause instanceof Error ? usersFrames(cause) : [];
    const message = failure.masked(cause instanceof BeansError ? cause.summary : messageOf(cause));
    const repeatsSummary =
      cause === failure.cause && (failure.code !== 'bean-failed' || failure.summary.includes(message));
    if (frames.length > 0 || !repeatsSummary) {
      const kind = cause instanceof Error ? `${cause.name}: ` : '';
      lines.push(
        printableMessage(`caused by: ${kind}${message}`),
        ...frames.map((frame) => printableLine(failure.masked(frame))),
      );
    }
    for (const deeper of causesOf(cause)) causes.add(deeper);
  }
  return lines;
}

function causesOf(thrown: unknown): unknown[] {
  if (!(thrown instanceof Error)) return [];
  const parts: unknown[] = thrown instanceof AggregateError ? thrown.errors : [];
  return thrown.cause === undefined ? parts : [thrown.cause, ...parts];
}

const OUR_FOLDER = new URL('.', import.meta.url);
const NOT_THE_USERS = [OUR_FOLDER.href, fileURLToPath(OUR_FOLDER), '(node:', 'at node:', 'async node:'];
const FRAME_WITH_PLACE = /^\s+at .*:\d+:\d+\)?$/;

function usersFrames(error: Error): string[] {
  return String(error.stack)
    .split('\n')
    .filter((line) => FRAME_WITH_PLACE.test(line) && !NOT_THE_USERS.some((mark) => line.includes(mark)));
}
