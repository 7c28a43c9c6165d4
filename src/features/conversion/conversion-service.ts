import type { BeanClass } from '../../classes/bean-class.js';
import type { ClassOrName, ConversionService } from '../../classes/converter.js';
import { parseType } from '../../classes/type-names.js';
import { BeansError } from '../../diagnostics/beans-error.js';
import { hasMethod } from '../../factory/planning/hooks.js';
import { ContainerAware } from '../support/container-aware.js';

interface Converter {
  convert(source: unknown): unknown;
}

interface Registered {
  readonly source: BeanClass | undefined;
  readonly target: BeanClass;
  readonly converter: Converter;
}

/** Users' converters, and behind them the conversions that the container has anyway. */
export class GenericConversionService extends ContainerAware implements ConversionService {
  readonly convertsCollections = true;
  /** Newest first, as a later converter beats an earlier one. */
  readonly #converters: Registered[] = [];

  /** A converter's types are those of its `convert` method, or what `getSourceType` and `getTargetType` return. */
  addConverter(converter: unknown): void {
    const { classes } = this.container;
    const beanClass = classes.classOf(converter ?? {});
    if (!hasMethod(converter, 'convert')) {
      throw new BeansError(
        'unknown-method',
        `${beanClass.name} is given as a converter, but has no method "convert"`,
      );
    }
    const signature = beanClass.members?.methods.get('convert')?.[0];
    const [sourceType, targetType] = [signature?.parameters[0]?.type, signature?.returns];
    const source = this.#stated(converter, 'getSourceType') ?? (sourceType && classes.classFor(sourceType));
    const target = this.#stated(converter, 'getTargetType') ?? (targetType && classes.classFor(targetType));
    if (!target) {
      const hint = 'say in its shape what convert returns, or give it a getTargetType method';
      throw new BeansError('invalid-shape', `it isn't known what ${beanClass.name} converts to`, { hint });
    }
    this.#converters.unshift({ source, target, converter });
  }

  canConvert(sourceType: ClassOrName, targetType: ClassOrName): boolean {
    return this.#find(this.#classOf(sourceType), this.#classOf(targetType)) !== undefined;
  }

  convert(value: unknown, targetType: ClassOrName): unknown {
    if (value === null || value === undefined) return null;
    const { classes, converter } = this.container;
    const target = this.#classOf(targetType);
    const found = this.#find(classes.classOf(value), target);
    if (found) return found.converter.convert(value);
    return converter.convert(
      { kind: 'object', value },
      parseType(typeof targetType === 'string' ? targetType : (target?.name ?? 'unknown')),
    );
  }

  #find(source: BeanClass | undefined, target: BeanClass | undefined): Registered | undefined {
    return this.#converters.find(
      (each) => (!each.source || isA(source, each.source)) && isA(each.target, target),
    );
  }

  #stated(converter: object, method: 'getSourceType' | 'getTargetType'): BeanClass | undefined {
    return hasMethod(converter, method) ? this.#classOf(converter[method]() as ClassOrName) : undefined;
  }

  #classOf(type: ClassOrName): BeanClass | undefined {
    const { classes } = this.container;
    return typeof type === 'string' ? classes.classFor(parseType(type)) : classes.describe(type);
  }
}

function isA(actual: BeanClass | undefined, wanted: BeanClass | undefined): boolean {
  const [identity] = wanted?.types ?? [];
  return identity !== undefined && actual !== undefined && actual.types.has(identity);
}

export class ConversionServiceFactoryBean extends ContainerAware {
  converters: unknown[] = [];
  readonly #service = new GenericConversionService();

  override setBeanFactory(factory: object): void {
    super.setBeanFactory(factory);
    this.#service.setBeanFactory(factory);
  }

  afterPropertiesSet(): void {
    for (const converter of this.converters) this.#service.addConverter(converter);
  }

  getObject(): GenericConversionService {
    return this.#service;
  }

  getObjectType(): typeof GenericConversionService {
    return GenericConversionService;
  }
}
