import type { ClassRegistry } from '../../classes/class-registry.js';
import { registerMath } from './math.js';
import { registerNumbers } from './numbers.js';
import { registerSystem } from './system.js';
import { registerText } from './text.js';

export function register(classes: ClassRegistry): void {
  registerText(classes);
  registerNumbers(classes);
  registerMath(classes);
  registerSystem(classes);
}
