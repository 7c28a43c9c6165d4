// Ten properties that each name the next ten times would otherwise fill the memory.
import { BeansError } from '../diagnostics/beans-error.js';

/** The limits for one text. Characters count each time that they are read. */
export const MAX_DEPTH = 500;
export const MAX_LOOKUPS = 100_000;
export const MAX_CHARACTERS = 10_000_000;

const SHARED_LOOKUPS = 200_000;
const SHARED_CHARACTERS = 20_000_000;
const LOOKUPS_PER_TEXT = 20;
const CHARACTERS_PER_TEXT = 1000;

/**
 * What all the texts in a context's files may take together, so that many that are each within the limits can't add
 * up to a hang. Each text brings a share, so no number of ordinary ones uses it up.
 */
export class PlaceholderBudget {
  #lookups = SHARED_LOOKUPS;
  #characters = SHARED_CHARACTERS;

  addShare(): void {
    this.#lookups += LOOKUPS_PER_TEXT;
    this.#characters += CHARACTERS_PER_TEXT;
  }

  spend(lookups: number, characters: number): void {
    if (lookups > this.#lookups) throw overBudget(`take more than ${SHARED_LOOKUPS} lookups`);
    if (characters > this.#characters)
      throw overBudget(`expand to more than ${SHARED_CHARACTERS} characters`);
    this.#lookups -= lookups;
    this.#characters -= characters;
  }
}

function overBudget(what: string): BeansError {
  return new BeansError('limit-exceeded', `the placeholders of the context together ${what}`);
}
