// Tells whether a class or a method has a decorator of some name, be it ours or the application's.
import { EventEmitter } from 'node:events';
import { Duplex, Readable, Stream, Transform, Writable } from 'node:stream';
import { type BeanClass, prototypeOf } from '../../classes/bean-class.js';
import type { ClassLoader } from '../../classes/class-loader.js';
import { type DecoratorNames, isDependency } from '../../classes/declaration.js';
import { nameOf } from '../../classes/declared-types.js';
import { DECORATORS } from '../annotations/annotation.js';
import { recordedOn } from '../annotations/record.js';
import { any, type Verdict } from './verdicts.js';

/** One class among those that a bean is an instance of. */
export interface ClassInChain {
  /** The bean's class, and then its superclasses. */
  readonly chain: readonly BeanClass[];
  readonly index: number;
  readonly classes: ClassLoader;
}

/** As in Java, a method doesn't inherit the decorators of one that it overrides. */
export function isMethodDecorated(place: ClassInChain, method: string, decorator: string): Verdict {
  const { chain } = place;
  const holder = chain.findIndex((type) => Object.hasOwn(prototypeOf(type) ?? {}, method));
  if (holder >= 0) return isDecorated({ ...place, index: holder }, decorator, method);
  // A function in a field may come from any of the classes.
  return any(chain.map((_, index) => isDecorated({ ...place, index }, decorator, method)));
}

export function isDecorated(place: ClassInChain, decorator: string, method?: string): Verdict {
  const type = place.chain[place.index]!;
  const isRecorded = recordedOn(type.value ?? {}).some(
    ({ name, member, parameter }) =>
      name === decorator && member?.name === method && !member?.isStatic && parameter === undefined,
  );
  if (isRecorded) return true;
  if (!isOfApplication(place)) return false;
  const written = writtenOn(place);
  if (written) {
    if (method === undefined) return written.onClass.includes(decorator);
    return written.onMembers.some(([name, names]) => name === method && names.includes(decorator));
  }
  // Ours would have recorded itself.
  if (Object.hasOwn(DECORATORS, decorator)) return false;
  return {
    unknown: `the decorators in the source of ${type.name}`,
    hint: 'name the class by its source file or a mapped package, or leave its bean out with && !bean(...)',
  };
}

function writtenOn({ chain, index }: ClassInChain): DecoratorNames | undefined {
  const type = chain[index]!;
  if (type.declaration) return type.declaration.decorators;
  // A factory method's return type may be the class, and a class decorator may have put a subclass in its place.
  const candidates = chain.slice(0, index + 1).flatMap((each) => [each.declaration, each.returnedAs]);
  return candidates.find((each) => each?.kind === 'class' && each.name === nameOf(type.value ?? {}))
    ?.decorators;
}

/** The classes of JavaScript, of Node, of ours and of installed packages have none of the application's decorators. */
function isOfApplication({ chain, index, classes }: ClassInChain): boolean {
  const { value = {} } = chain[index]!;
  if (isPlatformClass(value)) return false;
  return !chain.slice(0, index + 1).some((type) => isOfLibrary(type, classes));
}

function isOfLibrary(type: BeanClass, classes: ClassLoader): boolean {
  if (type.value && classes.isBuiltInClass(type.value)) return true;
  const declaration = type.declaration ?? type.returnedAs;
  return declaration ? isDependency(declaration.id) : classes.originOf(type) === 'package';
}

const NODE_BASE_CLASSES: unknown[] = [EventEmitter, Stream, Readable, Writable, Duplex, Transform];

export function isPlatformClass(value: unknown): boolean {
  if (typeof value !== 'function') return false;
  return NODE_BASE_CLASSES.includes(value) || Reflect.get(globalThis, value.name) === value;
}
