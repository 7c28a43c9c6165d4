import type { DecoratorUses } from '../annotations/advice-beans.js';

export function applyDecorators(_uses: DecoratorUses): void {}
