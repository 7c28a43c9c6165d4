import type { Feature } from '../../context/feature.js';

/** The listener behind `@EventListener`. */
export const events: Feature = {
  classGroups: [{ names: /^beanwire\.event\./, load: () => import('./method-listener.js') }],
};
