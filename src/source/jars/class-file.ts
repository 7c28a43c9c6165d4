// Turns a class file into the model that Java source yields, without what the compiler has added.
import type { SourceLocation } from '../../diagnostics/source-location.js';
import { argumentOf } from '../java/annotations.js';
import { logicBody } from '../java/bodies.js';
import type {
  JavaAnnotation,
  JavaClass,
  JavaClassType,
  JavaConstructor,
  JavaDeclaration,
  JavaField,
  JavaMethod,
  JavaType,
  JavaValue,
} from '../java/model.js';
import { classType, packageOf } from '../java/types.js';
import {
  type Attributes,
  ByteReader,
  type ClassStructure,
  type ConstantPool,
  type Member,
  readAttributes,
  readStructure,
} from './class-structure.js';
import { parseClassSignature, parseMethodSignature, parseType } from './signatures.js';

const FLAGS = {
  public: 0x1,
  private: 0x2,
  protected: 0x4,
  static: 0x8,
  final: 0x10,
  bridge: 0x40,
  interface: 0x200,
  abstract: 0x400,
  synthetic: 0x1000,
  annotation: 0x2000,
  enum: 0x4000,
};
const VISIBILITIES = ['public', 'protected', 'private'] as const;
/** An annotation type is an interface too, and an interface is abstract. */
const KINDS = ['annotation', 'interface', 'enum', 'abstract'] as const;
/** Source doesn't name these. */
const IMPLIED_SUPERTYPE = /^java\.lang\.(Object|Enum|Record|annotation\.Annotation)$/;
const MAX_VALUE_DEPTH = 100;

/** A row of the InnerClasses attribute. A local or anonymous class has no outer one. */
interface Nesting {
  readonly name: string;
  readonly outer: string | undefined;
  readonly simpleName: string | undefined;
  readonly flags: number;
}

/** Gives nothing for a local, anonymous or synthetic class. What is wrong is thrown, as a phrase about "it". */
export function readClassFile(bytes: Buffer, location: SourceLocation): JavaClass | undefined {
  return new ClassFileReader(readStructure(bytes), location).read();
}

class ClassFileReader {
  readonly #pool: ConstantPool;

  constructor(
    private readonly structure: ClassStructure,
    private readonly location: SourceLocation,
  ) {
    this.#pool = structure.pool;
  }

  read(): JavaClass | undefined {
    const { name, attributes, fields, methods } = this.structure;
    const nestings = this.#list(attributes, 'InnerClasses', (input) => this.#nesting(input));
    const own = nestings.find((each) => each.name === name);
    if (!isWritten(this.structure) || (own && own.outer === undefined)) return undefined;
    const flags = own?.flags ?? this.structure.flags;
    const kind = KINDS.find((each) => has(flags, each)) ?? (attributes.has('Record') ? 'record' : 'class');
    // An enum's constructors are handed a name and an ordinal, and an inner class's the outer instance.
    const isInner = own !== undefined && !has(flags, 'static');
    const hiddenParameters = kind === 'enum' ? 2 : Number(isInner);
    const written = methods.filter((each) => isWritten(each) && !has(each.flags, 'bridge'));
    return {
      ...this.#declaration(flags, attributes),
      ...this.#supertypes(),
      name,
      simpleName: own?.simpleName ?? name.slice(name.lastIndexOf('.') + 1),
      packageName: packageOf(name),
      kind,
      fields: fields.filter((each) => isWritten(each) && !has(each.flags, 'enum')).map(this.#field),
      constructors: written
        .filter((each) => each.name === '<init>')
        .map((each) => this.#callable(each, hiddenParameters).callable),
      methods: written.filter((each) => !each.name.startsWith('<')).map(this.#method),
      enumConstants: fields.filter((each) => has(each.flags, 'enum')).map((each) => each.name),
      nested: nestings
        .filter((each) => each.outer === name && each.name !== name && !has(each.flags, 'synthetic'))
        .map((each) => each.name),
      origin: 'class-file',
    };
  }

  #nesting(input: ByteReader): Nesting {
    const [name, outer, simpleName, flags] = [input.u2(), input.u2(), input.u2(), input.u2()];
    return {
      name: this.#pool.className(name),
      outer: outer === 0 ? undefined : this.#pool.className(outer),
      simpleName: simpleName === 0 ? undefined : this.#pool.text(simpleName),
      flags,
    };
  }

  #supertypes(): Pick<JavaClass, 'typeParameters' | 'superclass' | 'interfaces'> {
    const { attributes, superclass = 'java.lang.Object', interfaces } = this.structure;
    const declared = this.#generic(attributes, parseClassSignature) ?? {
      typeParameters: [],
      superclass: classType(superclass),
      interfaces: interfaces.map((name) => classType(name)),
    };
    return {
      typeParameters: declared.typeParameters,
      superclass: IMPLIED_SUPERTYPE.test(declared.superclass.name) ? undefined : declared.superclass,
      interfaces: declared.interfaces.filter(({ name }) => !IMPLIED_SUPERTYPE.test(name)),
    };
  }

  #declaration(flags: number, attributes: Attributes): JavaDeclaration {
    return {
      visibility: VISIBILITIES.find((each) => has(flags, each)) ?? 'package',
      isStatic: has(flags, 'static'),
      annotations: this.#list(attributes, 'RuntimeVisibleAnnotations', (input) => this.#annotation(input)),
      location: this.location,
    };
  }

  readonly #field = ({ flags, name, descriptor, attributes }: Member): JavaField => {
    const constant = attributes.get('ConstantValue');
    const value = constant && this.#pool.value(new ByteReader(constant).u2(), descriptor);
    return {
      ...this.#declaration(flags, attributes),
      name,
      type: this.#generic(attributes, parseType) ?? parseType(descriptor),
      isFinal: has(flags, 'final'),
      initializer: value === undefined ? undefined : { kind: 'literal', value },
    };
  };

  readonly #method = (member: Member): JavaMethod => {
    const { callable, returns } = this.#callable(member, 0);
    return { ...callable, name: member.name, returns };
  };

  #callable(member: Member, hiddenParameters: number): { callable: JavaConstructor; returns: JavaType } {
    const { flags, descriptor, attributes } = member;
    const erased = parseMethodSignature(descriptor);
    const generic = this.#generic(attributes, parseMethodSignature) ?? erased;
    const declaration = this.#declaration(flags, attributes);
    const properties = declaration.annotations.find(
      ({ type }) => type.name === 'java.beans.ConstructorProperties',
    );
    const names = properties
      ? argumentOf(properties, 'value').map((each) => (each.kind === 'literal' ? String(each.value) : ''))
      : this.#parameterNames(member, erased.parameters);
    const annotations = this.#shortList(attributes, 'RuntimeVisibleParameterAnnotations', (input) =>
      input.list(() => this.#annotation(input)),
    );
    const parameters = erased.parameters.slice(hiddenParameters).map((type, index, all) => {
      // Compilers differ on which of these lists have the hidden parameters.
      const fromEnd = index - all.length;
      return {
        name: names.at(fromEnd) ?? '',
        type: generic.parameters.at(fromEnd) ?? type,
        annotations: annotations.at(fromEnd) ?? [],
      };
    });
    const body = has(flags, 'abstract') ? ({ kind: 'none' } as const) : logicBody();
    const callable = { ...declaration, typeParameters: generic.typeParameters, parameters, body };
    return { callable, returns: generic.returns };
  }

  /** From `javac -parameters`, or else from `javac -g`. */
  #parameterNames({ flags, attributes }: Member, types: readonly JavaType[]): string[] {
    const declared = this.#shortList(attributes, 'MethodParameters', (input) => {
      const name = input.u2();
      input.skip(2);
      return name === 0 ? '' : this.#pool.text(name);
    });
    const code = attributes.get('Code');
    if (declared.some(Boolean) || !code || types.length === 0) return declared;
    const variables = this.#variablesAtEntry(code);
    let slot = has(flags, 'static') ? 0 : 1;
    return types.map((type) => {
      const name = variables.get(slot) ?? '';
      slot += type.kind === 'primitive' && (type.name === 'long' || type.name === 'double') ? 2 : 1;
      return name;
    });
  }

  /** Their names, by slot. */
  #variablesAtEntry(code: Buffer): Map<number, string> {
    const body = new ByteReader(code);
    // The sizes of its frame, its instructions and its exception handlers come first.
    body.skip(4);
    body.skip(body.u4());
    body.skip(body.u2() * 8);
    const variables = new Map<number, string>();
    const rows = this.#list(readAttributes(body, this.#pool), 'LocalVariableTable', (input) =>
      input.list(() => input.u2(), 5),
    );
    for (const [start, , name, , slot] of rows) if (start === 0) variables.set(slot!, this.#pool.text(name!));
    return variables;
  }

  #annotation(input: ByteReader, depth = 0): JavaAnnotation {
    const type = this.#classType(input);
    const pairs = input.list(() => [this.#pool.text(input.u2()), this.#value(input, depth + 1)] as const);
    return { type, arguments: new Map(pairs), location: this.location };
  }

  #value(input: ByteReader, depth: number): JavaValue {
    if (depth > MAX_VALUE_DEPTH) throw new Error('an annotation in it is nested too deeply');
    const tag = String.fromCharCode(input.u1());
    switch (tag) {
      case 's':
        return { kind: 'literal', value: this.#pool.text(input.u2()) };
      case 'e':
        return { kind: 'field', owner: this.#classType(input).name, name: this.#pool.text(input.u2()) };
      case 'c':
        return { kind: 'class', type: parseType(this.#pool.text(input.u2())) };
      case '@':
        return { kind: 'annotation', annotation: this.#annotation(input, depth) };
      case '[':
        return { kind: 'array', elements: input.list(() => this.#value(input, depth + 1)) };
      default:
        return { kind: 'literal', value: this.#pool.value(input.u2(), tag) };
    }
  }

  #classType(input: ByteReader): JavaClassType {
    const type = parseType(this.#pool.text(input.u2()));
    if (type.kind !== 'class') throw new Error('an annotation in it is damaged');
    return type;
  }

  #generic<Parsed>(attributes: Attributes, parse: (signature: string) => Parsed): Parsed | undefined {
    const bytes = attributes.get('Signature');
    if (!bytes) return undefined;
    const signature = this.#pool.text(new ByteReader(bytes).u2());
    try {
      return parse(signature);
    } catch {
      // The JVM doesn't check signatures, and obfuscators leave wrong ones. The erased types still hold.
      return undefined;
    }
  }

  #list<Item>(attributes: Attributes, name: string, item: (input: ByteReader) => Item): Item[] {
    const bytes = attributes.get(name);
    const input = bytes && new ByteReader(bytes);
    return input?.list(() => item(input)) ?? [];
  }

  /** For the attributes whose length is one byte. */
  #shortList<Item>(attributes: Attributes, name: string, item: (input: ByteReader) => Item): Item[] {
    const bytes = attributes.get(name);
    const input = bytes && new ByteReader(bytes);
    return input?.list(() => item(input), input.u1()) ?? [];
  }
}

function has(flags: number, flag: keyof typeof FLAGS): boolean {
  return (flags & FLAGS[flag]) !== 0;
}

/** Before Java 5, an attribute marked what the compiler added. */
function isWritten({ flags, attributes }: Pick<Member, 'flags' | 'attributes'>): boolean {
  return !has(flags, 'synthetic') && !attributes.has('Synthetic');
}
