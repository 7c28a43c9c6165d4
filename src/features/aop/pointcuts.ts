import type { ClassLoader } from '../../classes/class-loader.js';
import { anchored, compileJavaPattern } from '../../classes/java-pattern.js';
import { BeansError, messageOf } from '../../diagnostics/beans-error.js';
import type { SourceLocation } from '../../diagnostics/source-location.js';
import { matchWithinLimit } from '../../expression/patterns.js';
import { containerOf } from '../../factory/container.js';
import { hasMethod } from '../../factory/planning/hooks.js';
import { describeMethod } from './invocation.js';
import type { MethodSite } from './method-sites.js';
import { matchesName } from './name-patterns.js';
import { classPatternsIn, matchPointcut } from './pointcut-matcher.js';
import { isModulePattern, parsePointcut, type PointcutExpression } from './pointcut-parser.js';
import { locationOfSetting } from './setting-location.js';

export abstract class Pointcut {
  abstract selects(site: MethodSite): boolean;
}

/** One of ours, or a user's object with Spring's `matches(method, targetClass)`. */
export function asPointcut(bean: unknown): Pointcut {
  if (bean instanceof Pointcut) return bean;
  if (!hasMethod(bean, 'matches')) {
    const hint = 'use an <aop:pointcut>, or an object with a method matches(method, targetClass)';
    throw new BeansError('conversion-failed', 'this is no pointcut', { hint });
  }
  return { selects: (site) => Boolean(bean.matches(describeMethod(site), site.beanClass.value)) };
}

export class AspectJExpressionPointcut extends Pointcut {
  expression = '';
  /** The attribute that holds the expression. */
  source: SourceLocation | undefined;
  #parsed: PointcutExpression | undefined;
  #classes!: ClassLoader;
  #beanName = '';

  setBeanName(name: string): void {
    this.#beanName = name;
  }

  setBeanFactory(factory: object): void {
    const container = containerOf(factory);
    this.#classes = container.classes;
    this.source ??= locationOfSetting(container, this.#beanName, 'expression');
  }

  /** As on Spring, a class that is named in full must exist. Loading it also tells its subclasses its name. */
  afterPropertiesSet(): Promise<void> | void {
    const classes = this.#classes;
    this.#parsed = parsePointcut(this.expression);
    const names = classPatternsIn(this.#parsed).filter(
      (name) => isFullName(name) && !classes.isInterface(name, this.source),
    );
    const check = (): void => names.forEach((name) => classes.get(name, this.source));
    const imports = names.flatMap((name) => classes.load(name, this.source) ?? []);
    return imports.length > 0 ? Promise.all(imports).then(check) : check();
  }

  selects(site: MethodSite): boolean {
    const verdict = matchPointcut((this.#parsed ??= parsePointcut(this.expression)), site);
    if (typeof verdict === 'boolean') return verdict;
    const method = `${site.beanClass.name}.${site.name}()`;
    const summary = `the pointcut can't be decided for ${method} without knowing ${verdict.unknown}`;
    throw new BeansError('invalid-expression', summary, { location: this.source, hint: verdict.hint });
  }
}

function isFullName(pattern: string): boolean {
  if (pattern.includes('*')) return false;
  return isModulePattern(pattern) || (pattern.includes('.') && !pattern.includes('..'));
}

export class NameMatchMethodPointcut extends Pointcut {
  mappedNames: string[] = [];

  setMappedName(name: string): void {
    this.mappedNames = [name];
  }

  selects({ name }: MethodSite): boolean {
    return this.mappedNames.some((pattern) => matchesName(pattern.trim(), name));
  }
}

/** A pattern must match the whole of `com.acme.Class.method`. */
export class JdkRegexpMethodPointcut extends Pointcut {
  #included: RegExp[] = [];
  #excluded: RegExp[] = [];

  setPattern(pattern: string): void {
    this.setPatterns([pattern]);
  }

  setPatterns(patterns: string[]): void {
    this.#included = patterns.map(compile);
  }

  setExcludedPattern(pattern: string): void {
    this.setExcludedPatterns([pattern]);
  }

  setExcludedPatterns(patterns: string[]): void {
    this.#excluded = patterns.map(compile);
  }

  selects({ name, beanTypes, declaringTypes }: MethodSite): boolean {
    const owners = [beanTypes[0]!, ...declaringTypes.filter((type) => type.has(name))];
    return owners
      .flatMap(({ names }) => (names.length > 0 ? names : ['Object']))
      .map((owner) => `${owner}.${name}`)
      .some((text) => matchesAny(this.#included, text) && !matchesAny(this.#excluded, text));
  }
}

function matchesAny(patterns: RegExp[], text: string): boolean {
  return patterns.some((pattern) => matchWithinLimit(pattern, text, () => pattern.test(text)));
}

function compile(pattern: string): RegExp {
  try {
    return anchored(compileJavaPattern(pattern.trim()));
  } catch (error) {
    throw new BeansError('invalid-expression', messageOf(error));
  }
}
