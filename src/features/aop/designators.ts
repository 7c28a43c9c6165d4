// Tells a pointcut's designators from its references to named pointcuts, before it is parsed.

/** A designator, or a reference to a named pointcut, as it stands in the text. */
export interface WrittenDesignator {
  readonly name: string;
  /** What its brackets hold. */
  readonly content: string;
  readonly start: number;
  readonly end: number;
}

export const DESIGNATORS = [
  'execution',
  'within',
  'bean',
  'this',
  'target',
  'args',
  '@annotation',
  '@within',
  '@target',
];

export const WEAVING_DESIGNATORS =
  /^(call|get|set|handler|(pre|static)?initialization|adviceexecution|withincode|cflow(below)?|if)$/;

/** Finds the designators without reading them, so that the text may still hold references. */
export function designatorsIn(text: string): WrittenDesignator[] {
  const found: WrittenDesignator[] = [];
  const word = /([^\s()&|!]+)\s*(\()?/g;
  for (let match = word.exec(text); match; match = word.exec(text)) {
    const [, name = '', bracket] = match;
    if (!bracket || ['and', 'or', 'not'].includes(name)) continue;
    let end = word.lastIndex;
    for (let depth = 1; depth > 0; end++) {
      if (end === text.length) return found;
      if (text[end] === '(') depth++;
      else if (text[end] === ')') depth--;
    }
    found.push({ name, content: text.slice(word.lastIndex, end - 1), start: match.index, end });
    word.lastIndex = end;
  }
  return found;
}

/** Whether it names a `@Pointcut` method. A misspelt designator is told by the patterns in its brackets. */
export function isReference({ name, content }: WrittenDesignator): boolean {
  if (DESIGNATORS.includes(name) || /^@\w+$/.test(name)) return false;
  return (
    !content.includes('(') && !content.includes('..') && (content === '' || !WEAVING_DESIGNATORS.test(name))
  );
}

/** XML is in no class, so it can refer to a `@Pointcut` method only together with that method's class. */
export function refersToClass(text: string): boolean {
  return designatorsIn(text).some((each) => isReference(each) && each.name.includes('.'));
}
