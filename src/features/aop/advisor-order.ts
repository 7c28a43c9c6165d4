import type { ReadyAdvisor } from './advisors.js';

/**
 * Sorts advisors as Spring does, outermost first. The rules leave some pairs open, and those keep the order of
 * their definitions. The rules can also contradict each other, and then only `order` counts.
 */
export function sortAdvisors(advisors: readonly ReadyAdvisor[]): ReadyAdvisor[] {
  const pending = new Set(advisors);
  const sorted: ReadyAdvisor[] = [];
  while (pending.size > 0) {
    const rest = [...pending];
    const next = rest.find((advisor) => !rest.some((other) => precedes(other, advisor)));
    if (!next) return advisors.toSorted((a, b) => a.order - b.order);
    pending.delete(next);
    sorted.push(next);
  }
  return sorted;
}

function precedes(a: ReadyAdvisor, b: ReadyAdvisor): boolean {
  if (a.order !== b.order) return a.order < b.order;
  if (!a.place || !b.place || a.place.aspect !== b.place.aspect) return false;
  // After advice that is declared later runs later, for which it has to be further out.
  const laterWins = a.place.isAfter || b.place.isAfter;
  return laterWins ? a.place.position > b.place.position : a.place.position < b.place.position;
}
