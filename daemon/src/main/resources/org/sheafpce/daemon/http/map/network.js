// The API's documents as a graph to draw: routers, and spans, which are both directions of a link.

/** What a LAN's links towards its routers state as their bandwidth. */
const UNLIMITED = 1e15;
const WORST_FIRST = ["down", "drained", "held-down", "up"];

export const fullness = (link) =>
  link.reservable_bps > 0 ? Math.max(0, 1 - link.free_bps / link.reservable_bps) : 0;

export const isLimited = (link) => link.reservable_bps < UNLIMITED;

export function buildNetwork(topology, links, load) {
  const loads = new Map(load.routers.map((router) => [router.router_id, router]));
  const routers = new Map();
  for (const node of topology.nodes) {
    const key = node.id ?? node.name;
    routers.set(key, {
      ...node,
      id: `router ${key}`,
      load: loads.get(node.router_ids?.[0] ?? node.name),
    });
  }

  const books = new Map(links.map((link) => [link.label, link]));
  const spans = [];
  const byLabel = new Map();
  const unpaired = new Map();
  for (const link of topology.links) {
    const book = books.get(link.label);
    if (!book) continue;
    const [from, to] = [routers.get(link.from), routers.get(link.to)];
    const way = JSON.stringify([from.id, to.id, link.local_address, link.remote_address]);
    const back = JSON.stringify([to.id, from.id, link.remote_address, link.local_address]);
    let span = unpaired.get(back)?.shift();
    if (!span) {
      span = { id: `link ${link.label}`, from, to, metric: link.te_metric, links: [] };
      spans.push(span);
      unpaired.set(way, [...(unpaired.get(way) ?? []), span]);
    }
    span.links.push(book);
    byLabel.set(link.label, span);
  }

  for (const span of spans) {
    const limited = span.links.filter(isLimited);
    span.state = WORST_FIRST.find((state) => span.links.some((link) => link.state === state));
    span.fullness = Math.max(0, ...limited.map(fullness));
    span.capacity = Math.max(0, ...limited.map((link) => link.reservable_bps));
  }
  return { routers: [...routers.values()], spans, byLabel };
}
