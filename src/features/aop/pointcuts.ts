import { anchored, compileJavaPattern } from '../../classes/java-pattern.js';
import { BeansError, messageOf } from '../../diagnostics/beans-error.js';
import type { SourceLocation } from '../../diagnostics/source-location.js';
import { matchWithinLimit } from '../../expression/patterns.js';
import { hasMethod } from '../../factory/planning/hooks.js';
import { matchesSimplePattern } from '../../resources/wildcards.js';
import { ContainerAware } from '../support/container-aware.js';
import { type ArgumentsTest, argumentsTestFor, type BoundArguments } from './arguments-matcher.js';
import { refersToClass } from './designators.js';
import { describeMethod } from './invocation.js';
import type { MethodSite } from './method-sites.js';
import { classPatternsIn, matchDesignator, matchPointcut } from './pointcut-matcher.js';
import {
  type Designator,
  isModulePattern,
  parsePointcut,
  type PointcutExpression,
} from './pointcut-parser.js';
import { evaluate, DEPENDS_ON_CALL, type Verdict } from './verdicts.js';

export interface Pointcut {
  selects(site: MethodSite): boolean;
  /** For a method of which only some calls may match. */
  argumentsTestAt?(site: MethodSite): ArgumentsTest | undefined;
}

export function isBuiltInPointcut(bean: unknown): bean is Pointcut {
  return [AspectJExpressionPointcut, NameMatchMethodPointcut, JdkRegexpMethodPointcut].some(
    (type) => bean instanceof type,
  );
}

/** One of ours, or a user's object with Spring's `matches(method, targetClass)`. */
export function asPointcut(bean: unknown): Pointcut {
  if (isBuiltInPointcut(bean)) return bean;
  if (!hasMethod(bean, 'matches')) {
    const hint = 'use an <aop:pointcut>, or an object with a method matches(method, targetClass)';
    throw new BeansError('conversion-failed', 'this is no pointcut', { hint });
  }
  return { selects: (site) => Boolean(bean.matches(describeMethod(site), site.beanClass.value)) };
}

export class AspectJExpressionPointcut extends ContainerAware implements Pointcut {
  expression = '';
  /** The attribute that holds the expression. */
  source: SourceLocation | undefined;
  #parsed: PointcutExpression | undefined;
  readonly #argumentsTests = new WeakMap<MethodSite, ArgumentsTest>();

  override setBeanFactory(factory: object): void {
    super.setBeanFactory(factory);
    this.source ??= this.locationOf('expression');
  }

  get parsed(): PointcutExpression {
    return (this.#parsed ??= parsePointcut(this.expression));
  }

  afterPropertiesSet(): Promise<void> | void {
    return refersToClass(this.expression) ? this.#expandAndLoad() : this.#loadClasses();
  }

  selects(site: MethodSite): boolean {
    const verdicts = new Map<Designator, Verdict>();
    const tests = new Map<Designator, ArgumentsTest>();
    const verdict = matchPointcut(this.parsed, site, (designator) => {
      if (designator.kind !== 'args') {
        verdicts.set(designator, matchDesignator(designator, site));
        return verdicts.get(designator)!;
      }
      const test = argumentsTestFor(designator, site, this.source);
      if (test) tests.set(designator, test);
      return test !== undefined && DEPENDS_ON_CALL;
    });
    if (typeof verdict === 'boolean') return verdict;
    if (verdict === DEPENDS_ON_CALL) {
      this.#argumentsTests.set(site, (args) => matchCall(this.parsed, verdicts, tests, args));
      return true;
    }
    const method = `${site.beanClass.name}.${site.name}()`;
    const summary = `the pointcut can't be decided for ${method} without knowing ${verdict.unknown}`;
    throw new BeansError('invalid-expression', summary, { location: this.source, hint: verdict.hint });
  }

  argumentsTestAt(site: MethodSite): ArgumentsTest | undefined {
    return this.#argumentsTests.get(site);
  }

  async #expandAndLoad(): Promise<void> {
    const { expandInXml } = await import('./named-pointcuts.js');
    this.#parsed = parsePointcut(await expandInXml(this.expression, this.source, this.container));
    await this.#loadClasses();
  }

  /** As on Spring, a class that is named in full must exist. Loading it also tells its subclasses its name. */
  #loadClasses(): Promise<void> | void {
    const { classes } = this.container;
    const names = classPatternsIn(this.parsed).filter(
      (name) => isFullName(name) && !classes.isInterface(name, this.source),
    );
    const check = (): void => names.forEach((name) => classes.get(name, this.source));
    const imports = names.flatMap((name) => classes.load(name, this.source) ?? []);
    return imports.length > 0 ? Promise.all(imports).then(check) : check();
  }
}

/** Takes the verdicts that hold for every call of a method, and the tests of the `args(...)` that some calls pass. */
function matchCall(
  expression: PointcutExpression,
  verdicts: ReadonlyMap<Designator, Verdict>,
  tests: ReadonlyMap<Designator, ArgumentsTest>,
  args: readonly unknown[],
): BoundArguments | undefined {
  const bound = new Map<string, unknown>();
  const verdict = evaluate(expression, (designator: Designator) => {
    const found = tests.get(designator)?.(args);
    for (const [name, value] of found ?? []) bound.set(name, value);
    return verdicts.get(designator) ?? found !== undefined;
  });
  return verdict === true ? bound : undefined;
}

export function isFullName(pattern: string): boolean {
  if (pattern.includes('*')) return false;
  return isModulePattern(pattern) || (pattern.includes('.') && !pattern.includes('..'));
}

export class NameMatchMethodPointcut implements Pointcut {
  mappedNames: string[] = [];

  setMappedName(name: string): void {
    this.mappedNames = [name];
  }

  selects({ name }: MethodSite): boolean {
    return this.mappedNames.some((pattern) => matchesSimplePattern(pattern.trim(), name));
  }
}

/** A pattern must match the whole of `com.acme.Class.method`. */
export class JdkRegexpMethodPointcut implements Pointcut {
  #included: RegExp[] = [];
  #excluded: RegExp[] = [];

  setPattern(pattern: string): void {
    this.setPatterns([pattern]);
  }

  setPatterns(patterns: string[]): void {
    this.#included = patterns.map((pattern) => compilePattern(pattern.trim()));
  }

  setExcludedPattern(pattern: string): void {
    this.setExcludedPatterns([pattern]);
  }

  setExcludedPatterns(patterns: string[]): void {
    this.#excluded = patterns.map((pattern) => compilePattern(pattern.trim()));
  }

  selects({ name, beanTypes, declaringTypes }: MethodSite): boolean {
    const owners = [beanTypes[0]!, ...declaringTypes.filter((type) => type.has(name))];
    return owners
      .flatMap(({ names }) => (names.length > 0 ? names : ['Object']))
      .map((owner) => `${owner}.${name}`)
      .some((text) => matchesAny(this.#included, text) && !matchesAny(this.#excluded, text));
  }
}

export function matchesAny(patterns: RegExp[], text: string): boolean {
  return patterns.some((pattern) => matchWithinLimit(pattern, text, () => pattern.test(text)));
}

export function compilePattern(pattern: string, location?: SourceLocation): RegExp {
  try {
    return anchored(compileJavaPattern(pattern));
  } catch (error) {
    throw new BeansError('invalid-expression', messageOf(error), { location });
  }
}
