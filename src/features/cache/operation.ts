// One use of a cache on a method, whether XML or a decorator asks for it, and the rules that it must keep.
import type { Parameter } from '../../classes/type.js';
import { getOrCompute } from '../../collections/maps.js';
import { BeansError } from '../../diagnostics/beans-error.js';
import type { SourceLocation } from '../../diagnostics/source-location.js';
import type { Annotation } from '../annotations/annotation.js';
import { optionsOf, textsOf } from '../annotations/arguments.js';
import { CacheExpression } from './expressions.js';

export const EXPRESSION_SETTINGS = ['key', 'condition', 'unless'] as const;
export type ExpressionSetting = (typeof EXPRESSION_SETTINGS)[number];

const KINDS: Record<string, CacheOperation['kind']> = {
  Cacheable: 'cacheable',
  CachePut: 'cache-put',
  CacheEvict: 'cache-evict',
};

export class CacheOperation {
  kind: 'cacheable' | 'cache-put' | 'cache-evict' = 'cacheable';
  cacheNames: string[] = [];
  key: string | undefined;
  condition: string | undefined;
  unless: string | undefined;
  /** The name of a bean, as is `cacheManager`. */
  keyGenerator: string | undefined;
  cacheManager: string | undefined;
  sync = false;
  allEntries = false;
  beforeInvocation = false;
  /** In XML: the pattern of method names, and which `<cache:caching>` holds the operation. */
  method = '';
  group = 0;
  location: SourceLocation | undefined;
  readonly #expressions = new Map<ExpressionSetting, CacheExpression>();

  static from(annotation: Annotation): CacheOperation {
    const { value, cacheNames, ...options } = optionsOf<Record<string, unknown>>(annotation);
    const given = Object.entries(options).filter(([, option]) => option !== undefined);
    return Object.assign(new CacheOperation(), Object.fromEntries(given), {
      kind: KINDS[annotation.name],
      cacheNames: [...new Set([textsOf(annotation), value ?? [], cacheNames ?? []].flat())],
      location: annotation.location,
    });
  }

  afterPropertiesSet(): void {
    this.checkSettings();
    for (const setting of EXPRESSION_SETTINGS) this.expression(setting);
  }

  getCacheNames(): string[] {
    return this.cacheNames;
  }

  expression(setting: ExpressionSetting, location = this.location): CacheExpression | undefined {
    const text = this[setting];
    if (!text?.trim()) return undefined;
    return getOrCompute(this.#expressions, setting, () => new CacheExpression(text, location));
  }

  checkSettings(): void {
    if (this.key && this.keyGenerator)
      throw this.fault('a cache operation takes a key or a key generator, and not both');
    if (this.sync && this.unless) throw this.fault('"sync" can\'t be used with "unless"');
    if (this.sync && this.cacheNames.length > 1) throw this.fault('"sync" takes only one cache');
  }

  /** Checks the names in an expression. Without `parameters`, any variable may be one. */
  checkNames(setting: ExpressionSetting, parameters: readonly Parameter[] | undefined): void {
    const isAfterCall = setting === 'unless' || (this.kind !== 'cacheable' && !this.beforeInvocation);
    this.expression(setting)?.checkNames(parameters, isAfterCall);
  }

  fault(summary: string, hint?: string): BeansError {
    const code = this.method ? 'invalid-document' : 'invalid-decorator';
    return new BeansError(code, summary, { location: this.location, hint });
  }
}

/** Checks the operations of one method against each other. */
export function checkCombination(operations: readonly CacheOperation[]): void {
  const synchronized = operations.find(({ sync }) => sync);
  if (synchronized && operations.length > 1)
    throw synchronized.fault('"sync" can\'t be combined with another cache operation on the same method');
}
