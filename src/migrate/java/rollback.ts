// Java commits a transaction when a checked exception leaves it, and we roll back whatever is thrown.
import type { JavaMethod, JavaType } from '../../source/java/model.js';
import type { JavaTypes } from '../../source/java/types.js';
import type { StubModel } from '../classes/stub-model.js';

const UNCHECKED =
  /^java\.lang\.(RuntimeException|\w*Error|Illegal(Argument|State)Exception|(UnsupportedOperation|NullPointer|NumberFormat|Security)Exception)$|^java\.io\.UncheckedIOException$|^org\.(springframework\.(dao|jdbc|orm|transaction|beans|mail|security)|hibernate)\.|^(javax|jakarta)\.persistence\./;
const CHECKED = /^java\.(lang\.(Exception|Throwable|InterruptedException)$|(io|sql|net|text|rmi)\.)/;
/** These are thrown for unchecked exceptions too, which no rule of ours tells from the others. */
const ANYTHING = /^java\.lang\.(Exception|Throwable)$/;

export interface Commits {
  /** The checked exceptions on which Java commits, and which a rule can name. */
  readonly named: readonly string[];
  /** Those for which no rule is sure to give Java's outcome. */
  readonly doubtful: readonly string[];
}

/** What `method` throws that none of the `rules`, which are parts of class names, decides. */
export function commitsOf({ types, java }: StubModel, method: JavaMethod, rules: readonly string[]): Commits {
  const named: string[] = [];
  const doubtful: string[] = [];
  for (const written of method.throws ?? []) {
    const lineage = superclassNamesOf(types, written);
    const [name = 'java.lang.Exception'] = lineage;
    if (lineage.some((each) => UNCHECKED.test(each))) continue;
    const ancestors = [...lineage, 'java.lang.Exception', 'java.lang.Throwable'];
    if (rules.some((rule) => ancestors.some((each) => each.includes(rule)))) continue;
    const isNameable = lineage.some((each) => CHECKED.test(each)) && !ANYTHING.test(name);
    if (isNameable) named.push(name);
    // Nothing on Node throws a library's exception, unless the port gives its errors that name.
    if (!isNameable || !java.find(name)) doubtful.push(name);
  }
  return { named, doubtful };
}

function superclassNamesOf(types: JavaTypes, type: JavaType): string[] {
  return types
    .supertypesOf(type)
    .filter(({ isSuperclass }) => isSuperclass)
    .map(({ type: { name }, candidates = [] }) => (candidates.length === 1 ? candidates[0]! : name));
}
