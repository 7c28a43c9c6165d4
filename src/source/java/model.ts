// What a Java source file declares, as plain data. Class names are binary names: `a.b.Outer$Inner`.
import type { SourceLocation } from '../../diagnostics/source-location.js';

export interface Import {
  /** Without the `.*`. */
  readonly name: string;
  readonly isStatic: boolean;
  readonly isWildcard: boolean;
}

/** What names mean in the code of one class. */
export interface CodeScope {
  readonly imports: readonly Import[];
  resolve(written: string): NamedType;
}

export type JavaType =
  /** Also `void`. */
  | { readonly kind: 'primitive'; readonly name: string }
  | JavaClassType
  | { readonly kind: 'array'; readonly element: JavaType }
  /** A type parameter of the method, the class or a class around it. */
  | { readonly kind: 'variable'; readonly name: string }
  | { readonly kind: 'wildcard'; readonly extends?: JavaType; readonly super?: JavaType }
  | UnresolvedType;

export type NamedType = JavaClassType | UnresolvedType;

export interface JavaClassType {
  readonly kind: 'class';
  readonly name: string;
  readonly arguments: readonly JavaType[];
}

/** A name that the source doesn't settle: it comes from a wildcard import of a library, or from nowhere. */
export interface UnresolvedType {
  readonly kind: 'unresolved';
  /** As it is written. */
  readonly name: string;
  readonly arguments: readonly JavaType[];
  /** The full names that the wildcard imports could give it. */
  readonly candidates: readonly string[];
}

/** An initialiser or an annotation's argument. Constant expressions are folded, across classes too. */
export type JavaValue =
  /** A `char` is a string. A `long` beyond the safe integers is a bigint. */
  | { readonly kind: 'literal'; readonly value: string | number | bigint | boolean | null }
  | { readonly kind: 'class'; readonly type: JavaType }
  | { readonly kind: 'array'; readonly elements: readonly JavaValue[] }
  | { readonly kind: 'annotation'; readonly annotation: JavaAnnotation }
  /** An enum constant, or a field whose value the source doesn't give. `owner` is its class, if known. */
  | { readonly kind: 'field'; readonly owner: string | undefined; readonly name: string }
  /** `new T()`, with no arguments and no body. */
  | { readonly kind: 'new'; readonly type: JavaType }
  | { readonly kind: 'expression'; readonly text: string };

export interface JavaAnnotation {
  readonly type: NamedType;
  /** A lone argument is under `value`. */
  readonly arguments: ReadonlyMap<string, JavaValue>;
  /** As the source writes it, from the `@` on. */
  readonly text?: string;
  readonly location: SourceLocation;
}

export type JavaVisibility = 'public' | 'protected' | 'package' | 'private';

export interface JavaDeclaration {
  readonly visibility: JavaVisibility;
  readonly isStatic: boolean;
  readonly annotations: readonly JavaAnnotation[];
  /** The whole Javadoc comment, as it is written. */
  readonly doc?: string | undefined;
  /** Of the name. */
  readonly location: SourceLocation;
}

export interface JavaTypeParameter {
  readonly name: string;
  readonly bounds: readonly JavaType[];
}

export interface JavaField extends JavaDeclaration {
  readonly name: string;
  readonly type: JavaType;
  readonly isFinal: boolean;
  readonly initializer: JavaValue | undefined;
  /** As it is written, without the `=`. */
  readonly initializerText?: string | undefined;
}

export interface JavaParameter {
  readonly name: string;
  /** For varargs, the array. */
  readonly type: JavaType;
  readonly annotations: readonly JavaAnnotation[];
}

/** Anything but `logic` is wiring, which can be ported as it stands. */
export type JavaBody =
  /** Abstract, or of an interface. */
  | { readonly kind: 'none' }
  | { readonly kind: 'empty' }
  | { readonly kind: 'getter'; readonly field: string }
  | { readonly kind: 'setter'; readonly field: string }
  /** Only returns a literal or a class: `return true;`, `return Pool.class;`. */
  | { readonly kind: 'constant'; readonly value: JavaValue }
  /** A constructor that only stores its parameters, and hands some to `super(...)`. */
  | ({ readonly kind: 'assigns' } & ParameterUses)
  /** What a constructor does with its parameters is given here too, as far as it is plain. */
  | ({ readonly kind: 'logic' } & ParameterUses);

interface ParameterUses {
  readonly assignments: readonly { readonly field: string; readonly parameter: string }[];
  /** The parameters that go to `super(...)`, if all of its arguments are parameters. */
  readonly superArguments: readonly string[] | undefined;
}

export interface JavaConstructor extends JavaDeclaration {
  readonly typeParameters: readonly JavaTypeParameter[];
  readonly parameters: readonly JavaParameter[];
  readonly isVarargs?: boolean;
  readonly isSynchronized?: boolean;
  readonly body: JavaBody;
  /** The block as it is written, with its braces and comments. Only source has it. */
  readonly bodyText?: string | undefined;
  /** The types of its `throws` clause. Only source has them. */
  readonly throws?: readonly JavaType[];
}

export interface JavaMethod extends JavaConstructor {
  readonly name: string;
  readonly returns: JavaType;
}

export interface JavaClass extends JavaDeclaration {
  readonly name: string;
  readonly simpleName: string;
  readonly packageName: string;
  readonly kind: 'class' | 'abstract' | 'interface' | 'enum' | 'record' | 'annotation';
  readonly typeParameters: readonly JavaTypeParameter[];
  readonly superclass: NamedType | undefined;
  /** For an interface, those that it extends. */
  readonly interfaces: readonly NamedType[];
  /** Members are the class's own, not inherited ones. */
  readonly fields: readonly JavaField[];
  /** Empty where javac adds the default one. */
  readonly constructors: readonly JavaConstructor[];
  readonly methods: readonly JavaMethod[];
  /** Those written on any of its methods. Only source has them, and gives them without reading the methods. */
  readonly methodAnnotations?: readonly JavaAnnotation[];
  readonly enumConstants: readonly string[];
  /** Each enum constant as it is written, with its arguments and its body. */
  readonly enumConstantTexts?: readonly { readonly text: string; readonly doc: string | undefined }[];
  /** The initialiser blocks as they are written, with their braces. */
  readonly initializers?: readonly { readonly isStatic: boolean; readonly text: string }[];
  /** The names of its member types. */
  readonly nested: readonly string[];
  /**
   * Absent for source. A class file may not name its parameters, and its bodies count as logic. Of a class that we
   * only have facts about, the supertypes are known, and with `setters` every setter that any version has had.
   */
  readonly origin?: 'class-file' | 'setters' | 'supertypes';
}

/** What `JavaSources.open(folder)` gives. Files are parsed when they are first asked for. */
export interface JavaClasses {
  /** Takes `a.b.C`, `a.b.C$D` and `a.b.C.D`. */
  find(name: string): JavaClass | undefined;
  /** What names mean in the code of a class that has source. */
  scopeOf?(name: string): CodeScope | undefined;
  /** The packages that the files declare. */
  packageNames(): readonly string[];
  /** The classes of one package, nested ones too, without those of tests unless asked. */
  classesIn(packageName: string, options?: ClassSelection): readonly JavaClass[];
}

export interface ClassSelection {
  readonly tests?: boolean;
  /** Spares the reading of jars. */
  readonly sourceOnly?: boolean;
  /** Spares the reading of files that have no annotation whose simple name passes. Others may still be given. */
  readonly mentionsAnnotation?: (simpleName: string) => boolean;
}
