import { getOrCompute, groupBy } from '../../collections/maps.js';
import { codeFrame } from '../../diagnostics/code-frame.js';
import { printableLine } from '../../diagnostics/printable.js';
import { displayLocation } from '../../diagnostics/source-location.js';
import { counted } from '../../diagnostics/wording.js';
import { readSource, usesColour } from '../../index/print-failure.js';
import type { Validation } from '../../validate/index.js';

const WITH_SUGGESTION = /^(.+); (did you mean .+)$/;
const MOST_WARNING_PLACES = 10;

type Diagnostics = Validation['diagnostics'];

export function asText(result: Validation): string {
  const colour = usesColour(process.stdout);
  const sources = new Map<string, string | undefined>();
  const frames = byCause(result.diagnostics).map(([first, ...repeats]) => {
    const { severity, code, message, ...place } = first!;
    const source = getOrCompute(sources, place.file, () => readSource(place.file));
    const oneLine = printableLine(message);
    const [, summary = oneLine, hint] = WITH_SUGGESTION.exec(oneLine) ?? [];
    const location = place.file ? place : undefined;
    return codeFrame(
      { severity, code, summary, hint, location, notes: furtherPlaces(repeats) },
      { source, colour },
    );
  });
  return [...frames, summaryOf(result)].join('\n\n');
}

/** In the order of each cause's first place. */
function byCause(diagnostics: Diagnostics): Diagnostics[] {
  return [...groupBy(diagnostics, (each) => (each.file && each.cause) || each).values()];
}

/** Each error must be mended, so all of their places are named. */
function furtherPlaces(repeats: Diagnostics): string[] {
  const shown = repeats[0]?.severity === 'error' ? repeats : repeats.slice(0, MOST_WARNING_PLACES);
  const places = shown.map((each) => `also at ${printableLine(displayLocation(each))}`);
  const hidden = repeats.length - shown.length;
  return hidden > 0
    ? [...places, `and at ${counted(hidden, 'more place')}, which --format json lists`]
    : places;
}

function baselineSentence({ accepted, stale, updated }: NonNullable<Validation['baseline']>): string {
  const problems = counted(accepted, 'known problem');
  if (updated) return `The baseline was written with ${problems}.`;
  if (stale === 0) return `The baseline accepted ${problems}.`;
  return `The baseline accepted ${problems}, and lists ${counted(stale, 'stale one')} that --update-baseline would drop.`;
}

export function summaryOf(result: Validation): string {
  return result.baseline ? `${countsOf(result)} ${baselineSentence(result.baseline)}` : countsOf(result);
}

function countsOf({ files, beans, uncheckedClasses, diagnostics }: Validation): string {
  const errors = diagnostics.filter(({ severity }) => severity === 'error').length;
  const warnings = diagnostics.length - errors;
  const found =
    diagnostics.length === 0
      ? 'No problems'
      : `${counted(errors, 'error')} and ${counted(warnings, 'warning')}`;
  const sentence = `${found} in ${counted(files, 'file')} with ${counted(beans, 'bean')}.`;
  if (uncheckedClasses === 0) return sentence;
  const trusted =
    uncheckedClasses === 1 ? '1 Java class name was' : `${uncheckedClasses} Java class names were`;
  return `${sentence} ${trusted} not checked.`;
}
