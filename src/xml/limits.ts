import { BeansError } from '../diagnostics/beans-error.js';
import type { SourceLocation } from '../diagnostics/source-location.js';

export const MAX_ELEMENT_DEPTH = 1000;
export const MAX_ENTITY_DEPTH = 16;
/** How much text the entities of one file may stand for. */
export const MAX_ENTITY_CHARACTERS = 1_000_000;

export function nestedTooDeeply(location: SourceLocation): BeansError {
  return new BeansError('limit-exceeded', `elements are nested more than ${MAX_ELEMENT_DEPTH} deep`, {
    location,
  });
}

export function expandsTooFar(location: SourceLocation): BeansError {
  const limits = `${MAX_ENTITY_CHARACTERS} characters and ${MAX_ENTITY_DEPTH} levels`;
  return new BeansError('limit-exceeded', `entities expand beyond the limits of ${limits}`, { location });
}
