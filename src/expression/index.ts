// What the factory imports, once some text holds an expression.
export { evaluateTemplate } from './evaluate.js';
export { referencesOf } from './references.js';
export { parseTemplate } from './template.js';
export { inputOf } from './types.js';
