import type { ClassRegistry } from '../../classes/class-registry.js';

const POLICIES = {
  AbortPolicy: 'ABORT',
  CallerRunsPolicy: 'CALLER_RUNS',
  DiscardPolicy: 'DISCARD',
  DiscardOldestPolicy: 'DISCARD_OLDEST',
};

/** Each only names a policy, which the executor carries out. */
export function registerRejectionPolicies(classes: ClassRegistry): void {
  for (const [name, policy] of Object.entries(POLICIES)) {
    class Policy {
      readonly rejectionPolicy = policy;
    }
    Object.defineProperty(Policy, 'name', { value: name });
    classes.register(`java.util.concurrent.ThreadPoolExecutor$${name}`, Policy, {
      params: {},
      implements: ['java.util.concurrent.RejectedExecutionHandler'],
    });
  }
}
