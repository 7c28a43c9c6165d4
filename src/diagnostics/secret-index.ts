import { addTo } from '../collections/maps.js';
import { finderOfInvolved, finderOfTelling, type SecretFinder } from './secret-mask.js';
import { SortedTexts } from './sorted-texts.js';
import type { SourceLocation } from './source-location.js';

type Line = Pick<SourceLocation, 'file' | 'line'>;

export interface Secret {
  readonly value: string;
  readonly key?: string;
  readonly bean?: string;
  readonly location?: Line | undefined;
}

/** So that the variable DB_PASSWORD is found in `${db.password}`. */
export function lettersOf(text: string): string {
  return text.toLowerCase().replace(/[._-]/g, '');
}

/** Secrets, arranged so that masking a problem takes no longer when there are many. */
export class SecretIndex {
  readonly #anywhere: SecretFinder;
  readonly #byLine = new Map<string, string[]>();
  readonly #byKey = new Map<string, string[]>();
  readonly #byBean = new Map<string, string[]>();
  readonly #keys: SortedTexts;
  /** A file without line breaks has all its problems, and all its secrets, in one line. */
  #lastLine: { readonly id: string; readonly finder: SecretFinder } | undefined;

  /** A secret that is also the name of a bean is masked only where it is involved. */
  constructor(secrets: readonly Secret[], isBeanName: (value: string) => boolean) {
    this.#anywhere = finderOfTelling(secrets.map(({ value }) => value).filter((value) => !isBeanName(value)));
    for (const { value, key, bean, location } of secrets) {
      if (location) addTo(this.#byLine, idOf(location), value);
      if (key !== undefined) addTo(this.#byKey, lettersOf(key), value);
      if (bean !== undefined) addTo(this.#byBean, bean, value);
    }
    this.#keys = new SortedTexts(this.#byKey.keys());
  }

  /** For a problem at `location`, whose line has these `letters`, and in which the code of `failedBean` threw. */
  findersFor(location: Line | undefined, letters: string, failedBean: string | undefined): SecretFinder[] {
    const finders = [this.#anywhere];
    if (location) finders.push(this.#finderOfLine(idOf(location), letters));
    if (failedBean !== undefined) finders.push(finderOfInvolved(this.#byBean.get(failedBean) ?? []));
    return finders;
  }

  #finderOfLine(id: string, letters: string): SecretFinder {
    if (this.#lastLine?.id !== id) {
      const keys = new Set(Array.from(this.#keys.occurrencesIn(letters), ({ text }) => text));
      const values = [...keys].flatMap((key) => this.#byKey.get(key)!).concat(this.#byLine.get(id) ?? []);
      this.#lastLine = { id, finder: finderOfInvolved(values) };
    }
    return this.#lastLine.finder;
  }
}

function idOf({ file, line }: Line): string {
  return `${file}:${line}`;
}
