import { BeansError } from '../../diagnostics/beans-error.js';
import { hasMethod } from '../../factory/planning/hooks.js';
import { ConversionServiceFactoryBean } from '../conversion/conversion-service.js';
import { toLocale } from '../jdk/locale.js';

interface DateFormat {
  parse(text: string): Date;
  format(date: Date): string;
}

/** A property editor for dates. */
export class CustomDateEditor {
  readonly #format: DateFormat;
  readonly #allowEmpty: boolean;
  readonly #exactLength: number;
  #value: Date | null = null;

  constructor(dateFormat: DateFormat, allowEmpty: boolean, exactDateLength = -1) {
    this.#format = dateFormat;
    this.#allowEmpty = allowEmpty;
    this.#exactLength = exactDateLength;
  }

  setAsText(text: string): void {
    if (this.#allowEmpty && text.trim() === '') {
      this.#value = null;
      return;
    }
    if (this.#exactLength >= 0 && text.length !== this.#exactLength) {
      throw new Error(`the date "${text}" must have ${this.#exactLength} characters`);
    }
    this.#value = this.#format.parse(text);
  }

  getAsText(): string {
    return this.#value ? this.#format.format(this.#value) : '';
  }

  setValue(value: Date | null): void {
    this.#value = value;
  }

  getValue(): Date | null {
    return this.#value;
  }
}

/** A formatter is two converters: `parse(text, locale)` and `print(value, locale)`. */
export class FormattingConversionServiceFactoryBean extends ConversionServiceFactoryBean {
  formatters: object[] = [];

  override afterPropertiesSet(): void {
    super.afterPropertiesSet();
    for (const formatter of this.formatters) this.#add(formatter);
  }

  #add(formatter: object): void {
    const { classes } = this.container;
    const { name, members } = classes.classOf(formatter ?? {});
    if (!hasMethod(formatter, 'parse') || !hasMethod(formatter, 'print')) {
      throw new BeansError('unknown-method', `the formatter ${name} needs the methods "parse" and "print"`);
    }
    const returns = members?.methods.get('parse')?.[0]?.returns;
    const parsed = returns && classes.classFor(returns);
    if (!parsed) {
      const hint = 'say in its shape what parse returns';
      throw new BeansError('invalid-shape', `it isn't known what ${name} formats`, { hint });
    }
    const type = parsed.value ?? parsed.name;
    this.getObject().addConverter({
      getSourceType: () => type,
      getTargetType: () => String,
      convert: (value: unknown) => formatter.print(value, toLocale(null)),
    });
    this.getObject().addConverter({
      getSourceType: () => String,
      getTargetType: () => type,
      convert: (text: string) => (text.trim() === '' ? null : formatter.parse(text, toLocale(null))),
    });
  }
}
