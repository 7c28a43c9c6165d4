import type { Feature } from '../../context/feature.js';

/** `@Retryable`. */
export const retry: Feature = {
  classGroups: [{ names: /^beanwire\.retry\./, yieldsToMapped: true, load: () => import('./advisor.js') }],
};
