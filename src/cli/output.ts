import { messageOf } from '../diagnostics/beans-error.js';
import { WrongCall } from './exit-status.js';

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

/** A reader that has seen enough, such as `head`, may close the pipe. */
export async function writeLine(stream: NodeJS.WriteStream, text: string): Promise<void> {
  // The callback hears of a failure too, but an event without a listener would be thrown.
  stream.on('error', () => {});
  const failure = await new Promise<NodeJS.ErrnoException | null | undefined>((resolve) =>
    stream.write(`${text}\n`, resolve),
  );
  if (failure && failure.code !== 'EPIPE' && failure.code !== 'ECONNRESET') {
    throw new WrongCall(`can't write the report: ${messageOf(failure)}`);
  }
}
