/**
 * The groups of nodes that lead to each other, by Tarjan's algorithm. Each group comes after those that it leads to, and
 * begins with the node at which the search entered it. The search keeps its own stack, for long chains.
 */
export function stronglyConnected<Node>(
  nodes: readonly Node[],
  targetsOf: (node: Node) => readonly Node[],
): Node[][] {
  const components: Node[][] = [];
  const open: Node[] = [];
  /** A node's place in `open`, and Infinity once it is in a component. */
  const positions = new Map<Node, number>();
  const enter = (node: Node) => {
    const position = open.push(node) - 1;
    positions.set(node, position);
    return { position, lowest: position, targets: targetsOf(node).toReversed() };
  };

  for (const start of nodes) {
    const path = positions.has(start) ? [] : [enter(start)];
    for (let step = path.at(-1); step; step = path.at(-1)) {
      const target = step.targets.pop();
      if (target !== undefined) {
        if (positions.has(target)) step.lowest = Math.min(step.lowest, positions.get(target)!);
        else path.push(enter(target));
        continue;
      }
      path.pop();
      if (step.lowest < step.position) {
        const caller = path.at(-1)!;
        caller.lowest = Math.min(caller.lowest, step.lowest);
        continue;
      }
      const component = open.splice(step.position);
      for (const member of component) positions.set(member, Infinity);
      components.push(component);
    }
  }
  return components;
}
