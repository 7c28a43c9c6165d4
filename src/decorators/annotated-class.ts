import type { BeanClass } from '../classes/bean-class.js';
import { superclassOf } from '../classes/members.js';
import { BeansError } from '../diagnostics/beans-error.js';
import type { SourceLocation } from '../diagnostics/source-location.js';
import { readParameters } from '../modules/read-parameters.js';
import { resolveMappedClass, resolveReference } from '../modules/resolve.js';
import type { Annotation, DecoratorName, Member } from './annotation.js';
import { faultOf } from './arguments.js';
import type { AnnotationOptions } from './handlers.js';
import { readRecorded } from './recorded.js';
import { exportNameOf, type SourceClass, Sources } from './sources.js';

/** What the back end works on, whichever front end made it. */
export interface AnnotatedClass {
  /** The same for one class, by whatever name it was reached. */
  readonly identity: object;
  readonly beanClass: BeanClass;
  /** On the class itself and its constructor's parameters. */
  readonly own: readonly Annotation[];
  /** What a superclass says of the parameters of a constructor that the class may have inherited. */
  readonly inherited: readonly (readonly Annotation[])[];
  /** For the class, at 0, and then each superclass. */
  hasOwnConstructor(generation: number): boolean;
  /** Those of base classes first. */
  readonly members: readonly AnnotatedMember[];
}

export interface AnnotatedMember extends Member {
  readonly annotations: Annotation[];
  /** 0 for a member of the base class. */
  readonly level: number;
}

export function find(annotations: readonly Annotation[], name: DecoratorName): Annotation | undefined {
  return annotations.find((each) => each.name === name);
}

/** Describes classes: from their records, or in static mode from their source. */
export class AnnotatedClasses {
  readonly sources = new Sources();
  readonly #levels = new WeakMap<object, Annotation[]>();

  constructor(private readonly options: AnnotationOptions) {}

  /** Nothing for a class that can't be found, which is reported when its bean is needed. */
  async named(className: string, namedAt: SourceLocation | undefined): Promise<AnnotatedClass | undefined> {
    const { classes } = this.options.container;
    if (!this.options.static) await classes.load(className, namedAt);
    const value = classes.find(className, namedAt)?.value;
    if (value) return this.of(value);
    const source = this.options.static ? this.#sourceOf(className, namedAt) : undefined;
    return source && this.fromSource(source, classes.classFor({ kind: 'named', name: className }, namedAt)!);
  }

  /** Like `named`, but imports the class only if its source can't be read. */
  async namedInSource(
    className: string,
    namedAt: SourceLocation | undefined,
  ): Promise<AnnotatedClass | undefined> {
    const { classes } = this.options.container;
    const source = classes.find(className, namedAt) ? undefined : this.#sourceOf(className, namedAt);
    if (!source) return this.named(className, namedAt);
    return this.fromSource(source, classes.classFor({ kind: 'named', name: className }, namedAt)!);
  }

  /** For a class that is imported already, or else in static mode for one that has a declaration. */
  ofBeanClass(beanClass: BeanClass): AnnotatedClass | undefined {
    if (beanClass.value) return this.of(beanClass.value);
    const id = beanClass.declaration?.kind === 'class' ? beanClass.declaration.id : undefined;
    const source = id && !/\.d\.[cm]?ts#/.test(id) ? this.#sourceOf(id, undefined) : undefined;
    return source && this.fromSource(source, beanClass);
  }

  of(value: object): AnnotatedClass {
    const lineage: object[] = [];
    for (let each: object | undefined = value; each; each = superclassOf(each)) lineage.unshift(each);
    const levels = lineage.map((each) => this.#level(each, () => this.#recorded(each)));
    return {
      ...assemble(levels),
      identity: value,
      beanClass: this.options.container.classes.describe(value),
      // Compilers add a constructor to set fields, which hands its arguments on and names none.
      hasOwnConstructor: (generation) =>
        readParameters(lineage.at(-1 - generation)!)?.some(({ rest }) => !rest) ?? false,
    };
  }

  fromSource(source: SourceClass, beanClass: BeanClass): AnnotatedClass {
    const lineage = this.sources.lineageOf(source);
    const levels = lineage.map((each) => this.#level(each.syntax, () => this.#written(each)));
    const hasOwnConstructor = (generation: number) => lineage.at(-1 - generation)!.syntax.hasConstructor;
    return { ...assemble(levels), identity: source.syntax, beanClass, hasOwnConstructor };
  }

  unreadable(summary: string, location: SourceLocation | undefined): void {
    const { container, onUnreadable = container.warn } = this.options;
    onUnreadable(new BeansError('unreadable-decorator', summary, { location }));
  }

  #level(key: object, read: () => Annotation[]): Annotation[] {
    if (!this.#levels.has(key))
      this.#levels.set(
        key,
        read().filter((each) => this.#isSound(each)),
      );
    return this.#levels.get(key)!;
  }

  #recorded(type: object): Annotation[] {
    const { annotations, source } = readRecorded(type, this.sources);
    const exportName = source && exportNameOf(source);
    // A registered class has no known source, but its decorators tell where it is.
    if (exportName) {
      const { file } = source.module;
      this.options.container.classes.noteSource(type, {
        kind: 'module',
        specifier: file,
        exportName,
        from: file,
      });
    }
    return annotations;
  }

  #written(source: SourceClass): Annotation[] {
    const annotations = this.sources.annotationsOf(source);
    if (source.syntax.isLowered && source.module.text.includes('decorators')) {
      const location = annotations[0]?.location ?? { file: source.module.file, line: 1, column: 1 };
      this.unreadable(
        `${source.syntax.localName} is compiled, so its members' decorators can't be read`,
        location,
      );
    }
    return annotations;
  }

  #isSound(annotation: Annotation): boolean {
    if (!annotation.args) {
      this.unreadable(
        `an argument of @${annotation.name} is neither a literal nor a class`,
        annotation.location,
      );
      return true;
    }
    const fault = faultOf(annotation);
    if (fault) this.options.container.report(fault);
    return !fault;
  }

  #sourceOf(className: string, namedAt: SourceLocation | undefined): SourceClass | undefined {
    const source = this.options.container.classes.registry.sourceOf(className, namedAt?.file);
    if (source?.kind === 'module') {
      const file = resolveReference(source.specifier, source.from);
      const isSource = file !== undefined && /\.[cm]?[jt]sx?$/.test(file);
      return isSource ? this.sources.exportedClass(file, source.exportName.split('.')) : undefined;
    }
    const place = source && resolveMappedClass(source);
    if (!place) return undefined;
    return [place.names.at(-1)!, 'default']
      .map((name) => this.sources.exportedClass(place.file, [name]))
      .find(Boolean);
  }
}

function assemble(levels: Annotation[][]): Pick<AnnotatedClass, 'own' | 'inherited' | 'members'> {
  const members = new Map<string, AnnotatedMember>();
  levels.forEach((annotations, level) => {
    for (const annotation of annotations) {
      const { member } = annotation;
      if (!member) continue;
      // A subclass's decorators replace those of a member that it overrides. A private member is never overridden.
      const key = `${member.isStatic} ${member.name} ${member.name.startsWith('#') ? level : ''}`;
      if (members.get(key)?.level !== level) members.set(key, { ...member, level, annotations: [] });
      members.get(key)!.annotations.push(annotation);
    }
  });
  const [own = [], ...inherited] = levels.map((each) => each.filter(({ member }) => !member)).reverse();
  return { own, inherited, members: [...members.values()] };
}
