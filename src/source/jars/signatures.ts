// A class file's descriptors and generic signatures (JVM specification, 4.3 and 4.7.9.1). A descriptor is a signature
// without generics, so one parser reads both.
import type { JavaClassType, JavaType, JavaTypeParameter } from '../java/model.js';

const PRIMITIVES: Readonly<Record<string, string>> = {
  B: 'byte',
  C: 'char',
  D: 'double',
  F: 'float',
  I: 'int',
  J: 'long',
  S: 'short',
  V: 'void',
  Z: 'boolean',
};
const NAME = /[^.;[<>:]+/y;
/** An array may have 255 dimensions. */
const MAX_DEPTH = 300;

export function parseType(signature: string): JavaType {
  return new SignatureParser(signature).type();
}

export function parseClassSignature(signature: string) {
  const parser = new SignatureParser(signature);
  const typeParameters = parser.typeParameters();
  const superclass = parser.classType();
  const interfaces: JavaClassType[] = [];
  while (!parser.isAtEnd) interfaces.push(parser.classType());
  return { typeParameters, superclass, interfaces };
}

export function parseMethodSignature(signature: string) {
  const parser = new SignatureParser(signature);
  const typeParameters = parser.typeParameters();
  const parameters: JavaType[] = [];
  parser.expect('(');
  while (!parser.accept(')')) parameters.push(parser.type());
  return { typeParameters, parameters, returns: parser.type() };
}

/** From the `a/b/C$D` of a class file. */
export function binaryName(internalName: string): string {
  return internalName.replaceAll('/', '.');
}

class SignatureParser {
  #position = 0;

  constructor(private readonly text: string) {}

  get isAtEnd(): boolean {
    return this.#position >= this.text.length;
  }

  accept(character: string): boolean {
    if (this.text[this.#position] !== character) return false;
    this.#position++;
    return true;
  }

  expect(character: string): void {
    if (!this.accept(character)) throw malformed();
  }

  typeParameters(): JavaTypeParameter[] {
    const parameters: JavaTypeParameter[] = [];
    if (!this.accept('<')) return parameters;
    while (!this.accept('>')) {
      const name = this.#name();
      const bounds: JavaType[] = [];
      // Where all the bounds are interfaces, the class's place is empty.
      while (this.accept(':')) if (this.text[this.#position] !== ':') bounds.push(this.type());
      parameters.push({ name, bounds: bounds.filter((bound) => !isObject(bound)) });
    }
    return parameters;
  }

  type(depth = 0): JavaType {
    if (depth > MAX_DEPTH) throw malformed();
    if (this.accept('[')) return { kind: 'array', element: this.type(depth + 1) };
    if (this.accept('T')) {
      const name = this.#name();
      this.expect(';');
      return { kind: 'variable', name };
    }
    const primitive = PRIMITIVES[this.text.charAt(this.#position)];
    if (!primitive) return this.classType(depth);
    this.#position++;
    return { kind: 'primitive', name: primitive };
  }

  /** Of `Outer<A>.Inner<B>`, the arguments are the inner class's. */
  classType(depth = 0): JavaClassType {
    this.expect('L');
    const names: string[] = [];
    let typeArguments: JavaType[];
    do {
      names.push(this.#name());
      typeArguments = [];
      if (this.accept('<')) while (!this.accept('>')) typeArguments.push(this.#typeArgument(depth + 1));
    } while (this.accept('.'));
    this.expect(';');
    return { kind: 'class', name: binaryName(names.join('$')), arguments: typeArguments };
  }

  #typeArgument(depth: number): JavaType {
    if (this.accept('*')) return { kind: 'wildcard' };
    if (this.accept('+')) return { kind: 'wildcard', extends: this.type(depth) };
    if (this.accept('-')) return { kind: 'wildcard', super: this.type(depth) };
    return this.type(depth);
  }

  #name(): string {
    NAME.lastIndex = this.#position;
    const name = NAME.exec(this.text)?.[0];
    if (name === undefined) throw malformed();
    this.#position += name.length;
    return name;
  }
}

function isObject(type: JavaType): boolean {
  return type.kind === 'class' && type.name === 'java.lang.Object';
}

function malformed(): Error {
  return new Error('a signature in it is malformed');
}
