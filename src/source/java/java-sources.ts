import type { Parser } from '@lezer/common';
import type { Report } from '../../diagnostics/beans-error.js';
import { ClassReader } from './class-reader.js';
import { JavaFile, type TypeSyntax } from './java-file.js';
import type { JavaClass, JavaClasses } from './model.js';
import { Names } from './names.js';
import { type IndexedFile, type IndexedPackage, indexSources, readSource } from './source-index.js';

/** The Java source under a folder. A file is parsed when one of its classes is first needed. */
export class JavaSources implements JavaClasses {
  readonly #files = new Map<IndexedFile, JavaFile | undefined>();
  readonly #classes = new Map<TypeSyntax, JavaClass>();
  readonly #names = new Names((packageName, simpleName) => this.#topLevel(packageName, simpleName));
  readonly #reader = new ClassReader(this.#names);

  /** `report` hears of each file that can't be read, now or when it is parsed. */
  static async open(folder: string, report: Report): Promise<JavaSources> {
    const packages = indexSources(folder, report);
    const parser = packages.size > 0 ? (await import('@lezer/java')).parser : undefined;
    return new JavaSources(packages, parser, report);
  }

  private constructor(
    private readonly packages: ReadonlyMap<string, IndexedPackage>,
    private readonly parser: Parser | undefined,
    private readonly report: Report,
  ) {}

  find(name: string): JavaClass | undefined {
    const type = this.#names.find(name);
    return type && this.#classOf(type);
  }

  packageNames(): readonly string[] {
    return [...this.packages.keys()].sort();
  }

  classesIn(packageName: string, { tests = false } = {}): readonly JavaClass[] {
    const files = this.packages.get(packageName)?.files.filter(({ isTest }) => tests || !isTest) ?? [];
    const types = files.flatMap((file) => [...(this.#parsed(file)?.types.values() ?? [])]);
    const unshadowed = types.filter((type) => this.#topLevel(packageName, type.simpleName) === type);
    return unshadowed.flatMap(withNested).map((type) => this.#classOf(type));
  }

  #topLevel(packageName: string, simpleName: string): TypeSyntax | undefined {
    for (const file of this.packages.get(packageName)?.filesThatMayDeclare(simpleName) ?? []) {
      const type = this.#parsed(file)?.types.get(simpleName);
      if (type) return type;
    }
    return undefined;
  }

  #parsed(file: IndexedFile): JavaFile | undefined {
    if (!this.#files.has(file)) {
      const { path, packageName } = file;
      const text = readSource(path, this.report);
      this.#files.set(
        file,
        text ? new JavaFile(path, packageName, text, this.parser!, this.report) : undefined,
      );
    }
    return this.#files.get(file);
  }

  #classOf(type: TypeSyntax): JavaClass {
    if (!this.#classes.has(type)) this.#classes.set(type, this.#reader.read(type));
    return this.#classes.get(type)!;
  }
}

function withNested(type: TypeSyntax): TypeSyntax[] {
  return [type, ...[...type.nested.values()].flatMap(withNested)];
}
