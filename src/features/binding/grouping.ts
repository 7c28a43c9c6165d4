// Shares settings out among the properties of an object, the entries of a map or the items of a list.
import { splitAtCommas } from '../../classes/literals.js';
import { addTo } from '../../collections/maps.js';
import { BeansError } from '../../diagnostics/beans-error.js';
import { below, looseName, type Setting } from '../../environment/settings.js';

/** Each group is in the order of its sources' strength. */
export type Groups = Map<string, Setting[]>;

export interface Naming {
  /** The names that the receiver is known to have. */
  readonly known: readonly string[];
  /** Whether there is room for further keys below a name, if its type tells. */
  hasParts(name: string): boolean | undefined;
  /** For a key that fits no known name. */
  nameFor(written: string): string;
  /** Whether names that differ in case or dashes are different, as in a map. */
  readonly isExact?: boolean;
}

export const HIGHEST_INDEX = 65_535;

export function isIndex(name: string): boolean {
  return /^\d+$/.test(name);
}

/** The weakest source comes first, so that a file keeps its order whatever overrides it. */
export function groupByName(settings: readonly Setting[], naming: Naming): Groups {
  const groups: Groups = new Map();
  const identityOf = (name: string): string => (naming.isExact ? name : looseName(name));
  const names = new Map(naming.known.map((name) => [identityOf(name), name]));
  function add(written: string, setting: Setting): void {
    if (!names.has(identityOf(written))) names.set(identityOf(written), naming.nameFor(written));
    const name = naming.known.includes(written) ? written : names.get(identityOf(written))!;
    addTo(groups, name, setting);
  }
  const parts = settings.filter(({ steps }) => steps.length > 0).sort((a, b) => b.rank - a.rank);
  for (const setting of parts.filter(({ isInWords }) => !isInWords))
    add(setting.steps[0]!.name, { ...setting, steps: setting.steps.slice(1) });

  // A variable doesn't show where one name ends, so it takes the longest that is known by now.
  const candidates = [...names.values()].sort((a, b) => b.length - a.length);
  const hasParts = (name: string): boolean =>
    naming.hasParts(name) ?? groups.get(name)?.some(({ steps }) => steps.length > 0) ?? false;
  for (const setting of parts.filter(({ isInWords }) => isInWords)) {
    const name = candidates.find((each) => {
      const rest = below(setting, each)?.steps;
      return rest && (rest.length === 0 || hasParts(each));
    });
    if (name === undefined) add(...atFirstIndex(setting));
    else add(name, below(setting, name)!);
  }
  for (const group of groups.values()) group.sort((a, b) => a.rank - b.rank);
  return groups;
}

function atFirstIndex(setting: Setting): [name: string, rest: Setting] {
  const words = setting.steps.map(({ name }) => name);
  const index = words.findIndex(isIndex);
  const end = index < 0 ? words.length : Math.max(index, 1);
  return [words.slice(0, end).join('-'), { ...setting, steps: setting.steps.slice(end) }];
}

/**
 * `TENANTS_EU_WEST_URL` names an entry that no file has. Its key ends where one of the values' `properties` begins,
 * or after one word if none is known.
 */
export function regroupVariables(groups: Groups, properties: string[], takesText: boolean): void {
  const known = new Set(properties.map(looseName));
  for (const [name, group] of Array.from(groups)) {
    if (!group.every(({ isInWords, steps }) => isInWords && steps.length === 0)) continue;
    const words = name.split('-');
    const end = words.findIndex(
      (_, index) => index > 0 && (known.size === 0 || known.has(words.slice(index).join(''))),
    );
    if (end < 0 && (takesText || group[0]!.ifUnknown !== 'ignore')) continue;
    groups.delete(name);
    if (end < 0) continue;
    const key = words.slice(0, end).join('-');
    const steps = words.slice(end).map((word) => ({ name: word }));
    groups.set(key, [...(groups.get(key) ?? []), ...group.map((setting) => ({ ...setting, steps }))]);
  }
}

/** Keys such as `levels.com.acme`, in a map whose values have no parts. */
export function withJoinedSteps(setting: Setting): Setting {
  if (setting.steps.length < 2 || setting.isInWords) return setting;
  return { ...setting, steps: [{ name: setting.steps.map(({ name }) => name).join('.') }] };
}

/** Where no type tells. `codes.404` and `codes.500` are a map. */
export function looksLikeList(settings: readonly Setting[]): boolean {
  const firsts = settings.flatMap(({ steps: [first], ifUnknown }) =>
    first && (ifUnknown !== 'ignore' || isIndex(first.name)) ? first : [],
  );
  if (!firsts.every(({ name }) => isIndex(name))) return false;
  const indexes = new Set(firsts.map(({ name }) => Number(name)));
  const isGapless = indexes.size > 0 && [...indexes].every((index) => index < indexes.size);
  return isGapless || firsts.some(({ isBracketed }) => isBracketed);
}

/** A list comes whole from the strongest file that has it, and `-D` and variables change or add single items. */
export function groupByIndex(settings: readonly Setting[]): { items: Setting[][]; strays: Setting[] } {
  const whole = settings.find(({ isOverride, steps }) => !isOverride || steps.length === 0);
  const current = settings.filter(({ rank }) => rank <= (whole?.rank ?? Infinity)).flatMap(splitIntoItems);
  const byIndex = new Map<number, Setting[]>();
  const strays: Setting[] = [];
  for (const setting of current) {
    const [first, ...steps] = setting.steps;
    if (!isIndex(first!.name)) {
      strays.push(setting);
      continue;
    }
    const index = Number(first!.name);
    if (index > HIGHEST_INDEX) throw indexTooHigh(setting);
    addTo(byIndex, index, { ...setting, steps });
  }
  const indexes = [...byIndex.keys()].sort((a, b) => a - b);
  const gap = indexes.findIndex((index, position) => index !== position);
  if (gap < 0) return { items: indexes.map((index) => byIndex.get(index)!), strays };
  const { key, location } = byIndex.get(indexes[gap]!)![0]!;
  const summary = `"${key}" is in a list that has no item ${gap}`;
  throw new BeansError('conversion-failed', summary, { location, hint: 'count from 0, with no gaps' });
}

export function indexTooHigh({ key, location }: Pick<Setting, 'key' | 'location'>): BeansError {
  return new BeansError('limit-exceeded', `"${key}" has an index past ${HIGHEST_INDEX}`, { location });
}

function splitIntoItems(setting: Setting): Setting[] {
  if (setting.steps.length > 0) return [setting];
  return splitAtCommas(setting.value).map((value, index) => ({
    ...setting,
    value,
    steps: [{ name: String(index) }],
  }));
}
