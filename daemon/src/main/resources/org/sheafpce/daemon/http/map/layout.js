// Places routers so that distance on the page follows TE distance. No feed tells where a router
// stands, but metrics tend to follow fibre. The method is stress minimisation by stochastic gradient
// descent, with a fixed seed so that one network always looks the same.

const MOST_PIVOTS = 400;
const MOST_TERMS = 300_000;
const ROUNDS = 30;
const ATTEMPTS = 12;

/** Positions by router id, filling a box of this size. */
export function layOut({ routers, spans }, width, height) {
  const index = new Map(routers.map((router, i) => [router.id, i]));
  const terms = distances(neighbours(routers.length, spans, index));
  const random = seeded();
  const attempts = Math.max(1, Math.min(ATTEMPTS, Math.floor(20_000 / (terms.length + 1))));
  const points = Array.from({ length: attempts }, () => relax(routers.length, terms, random))
    .reduce((best, next) => (stress(next, terms) < stress(best, terms) ? next : best));
  fill(level(points), width, height);
  separate(points, 0.55 * Math.sqrt((width * height) / points.length), width, height);
  return new Map(routers.map((router, i) => [router.id, points[i]]));
}

function neighbours(size, spans, index) {
  const metrics = spans.map((span) => span.metric).sort((a, b) => a - b);
  const median = metrics[metrics.length >> 1] || 1;
  const all = Array.from({ length: size }, () => []);
  for (const span of spans) {
    // Neither a metro link nor a costed-out one may decide the picture.
    const length = Math.min(2.5, Math.max(0.5, span.metric / median));
    const [a, b] = [index.get(span.from.id), index.get(span.to.id)];
    all[a].push([b, length]);
    all[b].push([a, length]);
  }
  return all;
}

/** Wanted distances [a, b, length]: along each link, and from a spread of pivots to every router. */
function distances(adjacent) {
  const size = adjacent.length;
  const pivots = Math.min(size, MOST_PIVOTS, Math.ceil(MOST_TERMS / size));
  const terms = adjacent.flatMap((links, a) => links.map(([b, length]) => [a, b, length]));
  for (let p = 0; p < pivots; p++) {
    const pivot = Math.floor((p * size) / pivots);
    const far = new Float64Array(size).fill(Infinity);
    far[pivot] = 0;
    const queue = new Set([pivot]);
    for (const a of queue) {
      queue.delete(a);
      for (const [b, length] of adjacent[a]) {
        if (far[a] + length < far[b]) {
          far[b] = far[a] + length;
          queue.add(b);
        }
      }
    }
    const apart = 1 + Math.max(...far.filter(Number.isFinite));
    far.forEach((length, b) => terms.push([pivot, b, Math.min(length, apart)]));
  }
  return terms.filter(([a, b]) => a !== b);
}

function relax(size, terms, random) {
  const points = Array.from({ length: size }, () => ({ x: random(), y: random() }));
  const first = terms.reduce((most, term) => Math.max(most, term[2]), 1) ** 2;
  for (let round = 0; round < ROUNDS; round++) {
    const step = first * (0.02 / first) ** (round / (ROUNDS - 1));
    for (let i = terms.length - 1; i >= 0; i--) {
      const j = Math.floor(random() * (i + 1));
      const term = terms[j];
      terms[j] = terms[i];
      terms[i] = term;
      pull(points[term[0]], points[term[1]], term[2], Math.min(1, step / term[2] ** 2));
    }
  }
  return points;
}

export const gap = (a, b) => Math.sqrt((a.x - b.x) ** 2 + (a.y - b.y) ** 2);

const stress = (points, terms) =>
  terms.reduce((sum, [a, b, length]) => sum + (gap(points[a], points[b]) / length - 1) ** 2, 0);

/** Moves two points this part of the way to being a length apart. */
function pull(a, b, length, part) {
  const now = gap(a, b);
  const [dx, dy] = now > 0 ? [(a.x - b.x) / now, (a.y - b.y) / now] : [1, 0];
  const move = (part * (now - length)) / 2;
  a.x -= move * dx;
  a.y -= move * dy;
  b.x += move * dx;
  b.y += move * dy;
}

/** Turns the picture so that its long axis lies across the page. */
function level(points) {
  const mean = (value) => points.reduce((sum, point) => sum + value(point), 0) / points.length;
  const [cx, cy] = [mean((p) => p.x), mean((p) => p.y)];
  const angle = Math.atan2(
    2 * mean((p) => (p.x - cx) * (p.y - cy)),
    mean((p) => (p.x - cx) ** 2 - (p.y - cy) ** 2)) / 2;
  const [cos, sin] = [Math.cos(angle), Math.sin(angle)];
  return points.map((p) => Object.assign(p, { x: p.x * cos + p.y * sin, y: p.y * cos - p.x * sin }));
}

function fill(points, width, height) {
  const ranges = ["x", "y"].map((axis) => {
    const values = points.map((point) => point[axis]);
    return [Math.min(...values), Math.max(...values) - Math.min(...values)];
  });
  const [[left, across], [top, down]] = ranges;
  for (const point of points) {
    point.x = ((point.x - left) * width) / (across || 1);
    // A chain of routers stays a line.
    point.y = ((point.y - top) * height) / (Math.max(down, across / 2) || 1);
  }
}

/** Pushes apart the routers of a crowded site. */
function separate(points, room, width, height) {
  for (let round = 0; round < ROUNDS; round++) {
    const sorted = [...points].sort((a, b) => a.x - b.x);
    sorted.forEach((a, i) => {
      for (let j = i + 1; j < sorted.length && sorted[j].x - a.x < room; j++) {
        if (gap(a, sorted[j]) < room) pull(a, sorted[j], room, 0.7);
      }
      a.x = Math.min(width, Math.max(0, a.x));
      a.y = Math.min(height, Math.max(0, a.y));
    });
  }
}

function seeded() {
  let state = 1;
  return () => (state = (state * 48271) % 2147483647) / 2147483647;
}
