import { filledAttribute, splitNames } from './attributes.js';
import type { Block } from './block.js';
import type { XmlElement } from './element.js';

/** Whether the `profile` of a `<beans>` element lets it be read. */
export function isActive(element: XmlElement, block: Block): boolean {
  const profile = filledAttribute(element, 'profile');
  if (!profile) return true;
  const alternatives = profile.value.split(/[,;]/).flatMap(splitPlainNames);
  if (alternatives.length === 0) {
    block.report(`"${profile.value}" names no profile`, profile.location);
    return false;
  }
  try {
    return block.environment.acceptsProfiles(...alternatives);
  } catch (thrown) {
    block.reportThrown(thrown, 'reading the profile', profile.location);
    return false;
  }
}

/** Spaces separate names, as in `dev qa`, but not the parts of an expression such as `dev & eu`. */
function splitPlainNames(text: string): string[] {
  return /[&|()]/.test(text) ? [text.trim()] : splitNames(text.replace(/!\s+/g, '!'));
}
