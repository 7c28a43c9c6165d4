import { codeFrame } from '../../diagnostics/code-frame.js';
import { printableLine } from '../../diagnostics/printable.js';
import { counted } from '../../diagnostics/wording.js';
import { readSource, usesColour } from '../../index/print-failure.js';
import type { Validation } from '../../validate/index.js';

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

export function summaryOf({ files, beans, uncheckedClasses, diagnostics }: Validation): string {
  const errors = diagnostics.filter(({ severity }) => severity === 'error').length;
  const warnings = diagnostics.length - errors;
  const found =
    diagnostics.length === 0
      ? 'No problems'
      : `${counted(errors, 'error')} and ${counted(warnings, 'warning')}`;
  const sentence = `${found} in ${counted(files, 'file')} with ${counted(beans, 'bean')}.`;
  return uncheckedClasses ? `${sentence} Java class names were not checked.` : sentence;
}
