import type { ClassRegistry } from '../../classes/class-registry.js';

export function register(_classes: ClassRegistry): void {}
