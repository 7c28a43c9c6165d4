import { codeFrame } from '../../diagnostics/code-frame.js';
import { printableLine } from '../../diagnostics/printable.js';
import type { Validation } from '../../validate/index.js';
import { readSource, usesColour } from '../print.js';
import { summaryOf } from './summary.js';

const WITH_SUGGESTION = /^(.+); (did you mean .+)$/;

export function asText(result: Validation): string {
  const colour = usesColour(process.stdout);
  const sources = new Map<string, string | undefined>();
  const frames = result.diagnostics.map(({ severity, code, message, ...place }) => {
    if (!sources.has(place.file)) sources.set(place.file, readSource(place.file));
    const oneLine = printableLine(message);
    const [, summary = oneLine, hint] = WITH_SUGGESTION.exec(oneLine) ?? [];
    const location = place.file ? place : undefined;
    return codeFrame(
      { severity, code, summary, hint, location },
      { source: sources.get(place.file), colour },
    );
  });
  return [...frames, summaryOf(result)].join('\n\n');
}
