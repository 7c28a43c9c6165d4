import { BeansError } from '../diagnostics/beans-error.js';
import type { SourceLocation } from '../diagnostics/source-location.js';

export const MAX_ELEMENT_DEPTH = 1000;
export const MAX_ENTITY_DEPTH = 16;
/** How much text the entities of one file may stand for. */
export const MAX_ENTITY_CHARACTERS = 1_000_000;
/**
 * For each error, libxml2 counts the element's earlier siblings. To keep that from taking quadratic time, a file that
 * is faulty, or has more top-level elements than this, is checked a batch of them at a time.
 */
export const MOST_CHECKED_WHOLE = 20_000;

export function nestedTooDeeply(location: SourceLocation): BeansError {
  return new BeansError('limit-exceeded', `elements are nested more than ${MAX_ELEMENT_DEPTH} deep`, {
    location,
  });
}

export function expandsTooFar(location: SourceLocation): BeansError {
  const limits = `${MAX_ENTITY_CHARACTERS} characters and ${MAX_ENTITY_DEPTH} levels`;
  return new BeansError('limit-exceeded', `entities expand beyond the limits of ${limits}`, { location });
}
