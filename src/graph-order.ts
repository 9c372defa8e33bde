// Orders a graph's nodes. There is no recursion, since a chain of targets can be thousands long.

/** Every node that can be reached, each after those that it leads to. */
export function postOrder<Node>(starts: Node[], next: (node: Node) => Node[], seen = new Set<Node>()): Node[] {
  const order: Node[] = [];
  const stack: { node?: Node; pending: Node[] }[] = [{ pending: starts.toReversed() }];
  for (let top = stack.at(-1); top; top = stack.at(-1)) {
    const node = top.pending.pop();
    if (node === undefined) {
      stack.pop();
      if (top.node !== undefined) order.push(top.node);
    } else if (!seen.has(node)) {
      seen.add(node);
      stack.push({ node, pending: next(node).toReversed() });
    }
  }
  return order;
}

/** Groups the nodes that can all reach each other. A group comes before those that it leads to. */
export function stronglyConnectedComponents<Node>(starts: Node[], next: (node: Node) => Node[]): Node[][] {
  // Walking siblings backwards leaves them in their own order once the whole is reversed.
  const order = postOrder(starts.toReversed(), (node) => next(node).toReversed()).reverse();
  const predecessors = new Map<Node, Node[]>(order.map((node) => [node, []]));
  for (const node of order) for (const successor of next(node)) predecessors.get(successor)!.push(node);
  const seen = new Set<Node>();
  return order
    .map((node) => postOrder([node], (to) => predecessors.get(to)!, seen).reverse())
    .filter((group) => group.length);
}

/**
 * A function whose result for a node is made from its successors' results. Each is worked out once, when first asked
 * for. Nodes that can reach each other are combined together and share a result; within such a group `resultOf`
 * gives nothing.
 */
export function foldGraph<Node, Result>(
  next: (node: Node) => Node[],
  combine: (group: Node[], resultOf: (node: Node) => Result | undefined) => Result,
): (node: Node) => Result {
  const results = new Map<Node, Result>();
  const pending = (node: Node) => next(node).filter((successor) => !results.has(successor));
  return (start) => {
    for (const group of results.has(start) ? [] : stronglyConnectedComponents([start], pending).reverse()) {
      const result = combine(group, (node) => results.get(node));
      for (const node of group) results.set(node, result);
    }
    return results.get(start)!;
  };
}
