import type { SourceLocation } from '../../../diagnostics/source-location.js';

export interface Route {
  /** HTTP methods. None stands for any. */
  readonly methods: readonly string[];
  readonly path: string;
  /** What the handler takes from the request, such as `query page: int`, and what the request must have. */
  readonly parameters: readonly string[];
  /** A class with its method, a bean, or a view. */
  readonly handler: string;
  /** The Java name of the handler's class. */
  readonly className?: string | undefined;
  readonly location: SourceLocation;
}
