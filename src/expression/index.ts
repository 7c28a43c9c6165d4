// What the factory imports, once some text holds an expression or calls a method of Java's.

export { asJavaValue } from './bean-values.js';
export { evaluateTemplate } from './evaluate.js';
export { findNamedMethod, namedMethodsOf } from './java/named-methods.js';
export { referencesOf } from './references.js';
export { parseCall, parseTemplate } from './template.js';
export { inputOf } from './types.js';
