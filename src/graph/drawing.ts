/** A context as plain data: what `--format json` prints, and what the other formats are made from. */
export interface Drawing {
  readonly beans: readonly DrawnBean[];
  readonly edges: readonly Edge[];
  /** The id of the bean that the drawing is about. */
  readonly focus?: string | undefined;
}

export interface DrawnBean {
  /** The name, unless another bean of the drawing has that too. */
  readonly id: string;
  readonly name: string;
  /** A bean from `elsewhere` exists, but its definition is out of sight. */
  readonly origin: 'defined' | 'parent-context' | 'elsewhere' | 'missing';
  readonly aliases?: readonly string[] | undefined;
  readonly class?: string | undefined;
  readonly factoryMethod?: string | undefined;
  readonly scope?: string | undefined;
  readonly lazy?: boolean | undefined;
  readonly abstract?: boolean | undefined;
  readonly factoryBean?: boolean | undefined;
  readonly file?: string | undefined;
  readonly line?: number | undefined;
}

/** It leads from a bean to what that needs. A bean that is needed `later` isn't made along with it. */
export interface Edge {
  readonly from: string;
  readonly to: string;
  readonly kind: 'property' | 'argument' | 'factory-bean' | 'depends-on' | 'later' | 'parent';
  /** The property, the argument or the attribute. */
  readonly through: string;
}
