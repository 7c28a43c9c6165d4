import type { Feature } from '../../context/feature.js';
import { ExpiringBean } from './expiring-bean.js';
import { lifetimeOf, readExpiresAfter } from './lifetime.js';

/** `x:expires-after`: a singleton whose instance is replaced from time to time. */
export const expiry: Feature = {
  inheritedFields: ['expiresAfter'],
  syntax: { beanAttributes: { 'expires-after': readExpiresAfter } },
  intercept: (container) => ({
    checkPlan: (plan) => void lifetimeOf(container, plan),
    createSingleton(creation, args) {
      const lifetime = lifetimeOf(container, creation.plan);
      return lifetime === undefined
        ? undefined
        : new ExpiringBean(container, creation.plan, lifetime, args).create(creation);
    },
  }),
};
