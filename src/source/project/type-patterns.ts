// The AspectJ type patterns by which a scan chooses classes, in Java source and in TypeScript.
import type { TypeName, TypePattern } from '../../features/aop/pointcut-parser.js';

export interface ScannedClass {
  /** Whether the name fits the class, or with `+` one of its supertypes. */
  isNamedBy(name: TypeName): boolean;
  hasAnnotation(simpleName: string): boolean;
}

export function matchesTypePattern(pattern: TypePattern, subject: ScannedClass): boolean {
  const holds = (operand: TypePattern): boolean => matchesTypePattern(operand, subject);
  switch (pattern.kind) {
    case 'not':
      return !holds(pattern.operand);
    case 'and':
      return pattern.operands.every(holds);
    case 'or':
      return pattern.operands.some(holds);
    case 'type':
      return (
        subject.isNamedBy(pattern) &&
        (pattern.decorators ?? []).every(({ name, isNegated }) => subject.hasAnnotation(name) !== isNegated)
      );
  }
}
