import { getOrCompute } from '../../collections/maps.js';
import { classFacts } from '../../source/java/facts/class-facts.js';
import type { JavaSources } from '../../source/java/java-sources.js';
import type { JavaClass, JavaClasses } from '../../source/java/model.js';
import { JavaTypes } from '../../source/java/types.js';
import type { LibrarySchemas } from '../../xml/schema/library-schemas.js';
import * as rules from './rules.js';

const GENERATES_NO_BEANS =
  /^the code that \S*(jaxb|xjc|xmlbeans|castor|wsdl|jaxws|cxf|antlr|javacc|jflex|proto|avro|thrift|jpamodelgen|querydsl)/i;

/** The classes that one context can load: the project's own, and then its libraries'. */
export class JavaClasspath implements JavaClasses {
  readonly rules = rules;
  /** What is known of common classes without their jars. */
  readonly facts = classFacts;
  /** A file may be loaded by a module that sees more than its own, so the other modules' classes count here. */
  readonly types = new JavaTypes({ find: (name) => this.find(name) ?? this.projectSources.find(name) });
  readonly #found = new Map<string, JavaClass | undefined>();
  #packageNames: string[] | undefined;
  #unreadBeanCode: string[] | undefined;

  constructor(
    /** The project's own classes that the context's module sees. */
    readonly sources: JavaSources,
    /** Those of all its modules. */
    readonly projectSources: JavaSources,
    private readonly jars: JavaClasses,
    /** Code of the project's own that wasn't read, as phrases such as `the Kotlin source in src/main/kotlin`. */
    readonly unreadCode: readonly string[],
    /** The libraries whose jars weren't read, as `group:artifact`. */
    readonly unreadJars: readonly string[],
    /** Spring has done so since 4.3, and does unless the build declares older versions only. */
    readonly autowiresLoneConstructors: boolean,
    readonly schemas?: LibrarySchemas,
  ) {}

  /** The part of `unreadCode` that may hold beans, as the classes of a schema or a grammar don't. */
  get unreadBeanCode(): readonly string[] {
    return (this.#unreadBeanCode ??= this.unreadCode.filter((each) => !GENERATES_NO_BEANS.test(each)));
  }

  get #inOrder(): JavaClasses[] {
    return [this.sources, this.jars, this.facts];
  }

  find(name: string): JavaClass | undefined {
    return getOrCompute(this.#found, name, () => this.#search(name));
  }

  #search(name: string): JavaClass | undefined {
    for (const classes of this.#inOrder) {
      const found = classes.find(name);
      if (found) return found;
    }
    return undefined;
  }

  packageNames(): readonly string[] {
    this.#packageNames ??= [...new Set(this.#inOrder.flatMap((each) => each.packageNames()))];
    return this.#packageNames;
  }

  readonly classesIn: JavaClasses['classesIn'] = (packageName, options) => {
    const searched = options?.sourceOnly ? [this.sources] : this.#inOrder;
    const all = searched.flatMap((each) => each.classesIn(packageName, options));
    return all.filter((each) => this.find(each.name) === each);
  };
}
