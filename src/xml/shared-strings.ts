// A tree has a few names and indentations, thousands of times each. Copies of them would be a fifth of its objects,
// which the garbage collector moves one by one.

const LONGEST = 64;
const MOST = 2000;

const strings = new Map<string, string>();

/** An equal string, which is the same one each time if there is room to remember it. */
export function shared(text: string): string {
  if (text.length > LONGEST) return text;
  const known = strings.get(text);
  if (known !== undefined) return known;
  if (strings.size === MOST) strings.clear();
  // A key is V8's one copy of its text: no slice that keeps a whole file alive, and quick to compare with a literal.
  const [copy] = Object.keys({ [text]: true }) as [string];
  strings.set(copy, copy);
  return copy;
}
