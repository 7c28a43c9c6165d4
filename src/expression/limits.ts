import { Fault } from './fault.js';

export const LIMITS = {
  expressionLength: 10_000,
  templateLength: 100_000,
  nesting: 100,
  textLength: 100_000,
  patternLength: 1000,
  elements: 256 * 1024,
  arguments: 50_000,
  bigIntegerBits: 100_000,
  // These hold for one evaluation as a whole.
  steps: 1_000_000,
  totalText: 16_000_000,
  totalElements: 2_000_000,
  milliseconds: 1000,
};

export function checkLimit(size: number, limit: keyof typeof LIMITS, what: string): void {
  if (size > LIMITS[limit]) throw overLimit(limit, what);
}

export function overLimit(limit: keyof typeof LIMITS, what: string): Fault {
  return new Fault(`${what} is over the limit of ${LIMITS[limit]}`, undefined, 'limit-exceeded');
}

/** Of the processor, in milliseconds. Unlike the clock's, it doesn't grow when the machine is busy with others. */
export function processorTime(): number {
  const { user, system } = process.cpuUsage();
  return (user + system) / 1000;
}
