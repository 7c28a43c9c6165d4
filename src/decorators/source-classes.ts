import type { BeanClass } from '../classes/bean-class.js';
import { isDeclarationFile, partsOfId } from '../classes/declaration.js';
import { type BeanDefinition, locationOf } from '../definitions/bean-definition.js';
import type { SourceLocation } from '../diagnostics/source-location.js';
import { type AnnotatedClass, AnnotatedClasses, assemble } from '../features/annotations/annotated-class.js';
import { type Annotation, isStereotype, NamedClass, placeOf } from '../features/annotations/annotation.js';
import { valuesOf } from '../features/annotations/arguments.js';
import type { Candidate, ScanRequest } from '../features/annotations/scan-request.js';
import { projectOf } from '../modules/node-module-loader.js';
import { flagOf } from '../reader/attributes.js';
import type { XmlElement } from '../reader/element.js';
import { exportNamesFor, firstOf, resolveMappedClass, resolveReference } from '../source/project/resolve.js';
import { candidatesIn, type SourceCandidate } from './candidates.js';
import { type Filter, readFilter } from './filters.js';
import { exportNameOf, readRecorded, type SourceClass, Sources } from './sources.js';

/** Describes classes where their source is at hand: it scans folders, and in static mode imports nothing. */
export class SourceClasses extends AnnotatedClasses {
  readonly sources = new Sources(projectOf(this.options.container.classes.modules));

  override async named(
    className: string,
    namedAt: SourceLocation | undefined,
  ): Promise<AnnotatedClass | undefined> {
    const imported = await super.named(className, namedAt);
    return imported ?? (this.options.static ? this.#namedBySource(className, namedAt) : undefined);
  }

  override async namedInSource(
    className: string,
    namedAt: SourceLocation | undefined,
  ): Promise<AnnotatedClass | undefined> {
    const isImported = this.options.container.classes.find(className, namedAt) !== undefined;
    return (
      (isImported ? undefined : this.#namedBySource(className, namedAt)) ?? this.named(className, namedAt)
    );
  }

  override ofBeanClass(beanClass: BeanClass): AnnotatedClass | undefined {
    if (beanClass.value) return this.of(beanClass.value);
    const source = this.#declaredSourceOf(beanClass);
    return source && this.#fromSource(source, beanClass);
  }

  override uncheckedOn(beanClass: BeanClass, definition: BeanDefinition): Annotation[] {
    const recorded = super.uncheckedOn(beanClass, definition);
    // In static mode the value may be a stand-in, on which no decorator has run.
    if (recorded.length > 0 || (beanClass.value && !this.options.static)) return recorded;
    const { beanClassName, factoryMethodName } = definition;
    const source =
      beanClassName && !factoryMethodName
        ? this.#sourceOf(beanClassName, locationOf(definition, 'beanClassName'))
        : this.#declaredSourceOf(beanClass);
    const lineage = source ? this.sources.lineageOf(source).toReversed() : [];
    return lineage.flatMap((each) => this.sources.annotationsOf(each));
  }

  override async finderFor(scan: XmlElement): Promise<(request: ScanRequest) => readonly Candidate[]> {
    const { classes } = this.options.container;
    // Compiled output is never searched in place of a generated registry's list.
    if (classes.registry.generated) return super.finderFor(scan);
    const isWanted = await this.#filterOf(scan);
    return (request) =>
      candidatesIn(request, classes, this.sources)
        .filter(isWanted)
        .map((each) => ({ ...each, written: each.source ? this.#onClass(each) : [] }));
  }

  protected override recordedOn(type: object): Annotation[] {
    const { annotations, source } = readRecorded(type, this.sources);
    const exportName = source && exportNameOf(source);
    // A registered class has no known source, but its decorators tell where it is.
    if (exportName) this.#noteSource(type, `${source.module.file}#${exportName}`);
    if (source) this.#noteImported(annotations, source);
    return annotations;
  }

  /** An imported class may have no decorator of its own to tell where it is. */
  #noteImported(annotations: readonly Annotation[], importer: SourceClass): void {
    const importsIn = (all: readonly Annotation[]) =>
      all.filter(({ name }) => name === 'Import').flatMap(valuesOf);
    const imported = importsIn(annotations) as object[];
    const written = imported.length > 0 ? importsIn(this.sources.annotationsOf(importer)) : [];
    for (const [index, type] of imported.entries()) {
      const named = written.length === imported.length ? written[index] : undefined;
      if (
        typeof type === 'function' &&
        named instanceof NamedClass &&
        this.#sourceOf(named.className, undefined)
      )
        this.#noteSource(type, named.className);
    }
  }

  #noteSource(type: object, id: string): void {
    const { file, name } = partsOfId(id);
    this.options.container.classes.noteSource(type, {
      kind: 'module',
      specifier: file,
      exportName: name,
      from: file,
    });
  }

  #namedBySource(className: string, namedAt: SourceLocation | undefined): AnnotatedClass | undefined {
    const { classes } = this.options.container;
    const source = this.#sourceOf(className, namedAt);
    return source && this.#fromSource(source, classes.classFor({ kind: 'named', name: className }, namedAt)!);
  }

  #fromSource(source: SourceClass, beanClass: BeanClass): AnnotatedClass {
    const lineage = this.sources.lineageOf(source);
    const levels = lineage.map((each) => this.level(each.syntax, () => this.#written(each)));
    const hasOwnConstructor = (generation: number) => lineage.at(-1 - generation)!.syntax.hasConstructor;
    return { ...assemble(levels), identity: source.syntax, beanClass, hasOwnConstructor };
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

  #declaredSourceOf({ declaration }: BeanClass): SourceClass | undefined {
    const id = declaration?.kind === 'class' ? declaration.id : undefined;
    return id && !isDeclarationFile(partsOfId(id).file) ? this.#sourceOf(id, undefined) : undefined;
  }

  #sourceOf(className: string, namedAt: SourceLocation | undefined): SourceClass | undefined {
    const source = this.options.container.classes.registry.sourceOf(className, namedAt?.file);
    if (source?.kind === 'module') {
      const file = resolveReference(this.sources.project, source.specifier, source.from);
      const isSource = file !== undefined && /\.[cm]?[jt]sx?$/.test(file);
      return isSource ? this.sources.exportedClass(file, source.exportName.split('.')) : undefined;
    }
    const place = source && resolveMappedClass(this.sources.project, source);
    return (
      place && firstOf(exportNamesFor(place.names), (name) => this.sources.exportedClass(place.file, [name]))
    );
  }

  async #filterOf(scan: XmlElement): Promise<(candidate: SourceCandidate) => boolean> {
    const { container, static: isStatic = false } = this.options;
    const includes: Filter[] = [];
    const excludes: Filter[] = [];
    for (const child of scan.children) {
      const filter = await readFilter(child, { container, classes: this, isStatic });
      (child.name === 'include-filter' ? includes : excludes).push(filter);
    }
    const usesDefaults = flagOf(scan, 'use-default-filters') ?? true;
    return (candidate) => {
      const annotations = this.#onClass(candidate);
      const others = candidate.source ? this.sources.otherDecoratorsOf(candidate.source) : [];
      const subject = { ...candidate, decorators: [...annotations.map(({ name }) => name), ...others] };
      if (excludes.some((filter) => filter(subject))) return false;
      if (usesDefaults && annotations.some(isStereotype)) return true;
      const isReachable = candidate.className !== undefined || annotations.some(isStereotype);
      return isReachable && includes.some((filter) => filter(subject));
    };
  }

  #onClass({ source, className }: SourceCandidate): readonly Annotation[] {
    const { classes } = this.options.container;
    const all = source ? this.sources.annotationsOf(source) : this.of(classes.get(className!).value!).own;
    return all.filter((each) => placeOf(each) === 'class');
  }
}
