import { type BeanClass, prototypeOf } from '../../classes/bean-class.js';
import { findMethod, withSuperclasses } from '../../classes/members.js';
import { getOrCompute } from '../../collections/maps.js';
import type { BeanDefinition } from '../../definitions/bean-definition.js';
import { BeansError } from '../../diagnostics/beans-error.js';
import type { SourceLocation } from '../../diagnostics/source-location.js';
import type { XmlElement } from '../../reader/element.js';
import type { Annotation, DecoratorName, Member } from './annotation.js';
import { faultOf } from './arguments.js';
import type { AnnotationOptions } from './handlers.js';
import { asWritten, recordedAnnotations } from './recorded.js';
import type { Candidate, ScanRequest } from './scan-request.js';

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

/** Those on the class itself, and then those on its superclasses. */
export function classAnnotationsOf({ own, inherited }: AnnotatedClass): Annotation[] {
  return [own, ...inherited].flat();
}

/** Describes classes by what their decorators have recorded. A subclass adds what only the source tells. */
export class AnnotatedClasses {
  readonly #levels = new WeakMap<object, Annotation[]>();

  constructor(
    protected readonly options: Pick<
      AnnotationOptions,
      'container' | 'static' | 'writtenOn' | 'onUnreadable'
    >,
  ) {}

  /** Nothing for a class that can't be found, which is reported when its bean is needed. */
  async named(className: string, namedAt: SourceLocation | undefined): Promise<AnnotatedClass | undefined> {
    const { classes } = this.options.container;
    if (!this.options.static) await classes.load(className, namedAt);
    const value = classes.find(className, namedAt)?.value;
    return value && this.of(value);
  }

  /** Like `named`, but imports the class only if its source can't be read. */
  namedInSource(className: string, namedAt: SourceLocation | undefined): Promise<AnnotatedClass | undefined> {
    return this.named(className, namedAt);
  }

  ofBeanClass({ value }: BeanClass): AnnotatedClass | undefined {
    return value && this.of(value);
  }

  /** The decorators of a definition's class, inherited ones included. It reports none of their faults. */
  uncheckedOn({ value }: BeanClass, _definition: BeanDefinition): Annotation[] {
    return value ? withSuperclasses(value).flatMap(recordedAnnotations) : [];
  }

  /** Gives what finds the components of a `<component-scan>`: here the list that a generated module has. */
  async finderFor(_scan: XmlElement): Promise<(request: ScanRequest) => readonly Candidate[]> {
    const { generated } = this.options.container.classes.registry;
    return ({ name, location }) => generated!.componentsOf(name, location.file);
  }

  of(value: object): AnnotatedClass {
    const { classes } = this.options.container;
    const lineage = withSuperclasses(value).reverse();
    const levels = lineage.map((each) => this.level(each, () => this.recordedOn(each)));
    return {
      ...assemble(levels),
      identity: value,
      beanClass: classes.describe(value),
      // Compilers add a constructor to set fields, which hands its arguments on and names none.
      hasOwnConstructor: (generation) =>
        classes.modules?.readParameters(lineage.at(-1 - generation)!)?.some(({ rest }) => !rest) ?? false,
    };
  }

  /** Nothing if neither the source nor the code tells. */
  parameterNamesOf({ beanClass }: AnnotatedClass, method: string): string[] | undefined {
    const code = findMethod(prototypeOf(beanClass), method);
    const declared = beanClass.members?.methods.get(method)?.[0];
    const signature = declared ?? (code && this.options.container.classes.inferSignature(code));
    return signature?.parameters.some(({ rest }) => rest)
      ? undefined
      : signature?.parameters.map(({ name }) => name);
  }

  unreadable(summary: string, location: SourceLocation | undefined): void {
    const { container, onUnreadable = container.warn } = this.options;
    onUnreadable(new BeansError('unreadable-decorator', summary, { location }));
  }

  protected recordedOn(type: object): Annotation[] {
    return asWritten(recordedAnnotations(type), this.options.writtenOn?.(type) ?? []);
  }

  protected level(key: object, read: () => Annotation[]): Annotation[] {
    return getOrCompute(this.#levels, key, () => read().filter((each) => this.#isSound(each)));
  }

  #isSound(annotation: Annotation): boolean {
    // A condition is code, which a tool doesn't run in any case.
    if (!annotation.args && annotation.name === 'Conditional') return true;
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
}

export function assemble(levels: Annotation[][]): Pick<AnnotatedClass, 'own' | 'inherited' | 'members'> {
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
