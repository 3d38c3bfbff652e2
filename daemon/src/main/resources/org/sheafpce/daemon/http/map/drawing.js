// Draws the network on a canvas. Sizes are in screen pixels, so zooming in makes room for more names.

import cytoscape from "./cytoscape.js";
import { fullnessColour, memberColour, percent, shares } from "./format.js";
import { gap, layOut } from "./layout.js";

const GROUND = "#0d1420";
const BAD = "#ff5c74";
const MARGIN = 56;
const FONT = "Inter, system-ui, sans-serif";
const LONGEST_NAME = 28;

const STYLE = [
  ["node", {
    width: "data(size)", height: "data(size)", "background-color": "#c3d0e6",
    "border-width": "data(rim)", "border-color": GROUND,
    label: "data(label)", color: "#e3eaf5", "font-family": FONT, "font-size": "data(font)",
    "text-valign": "bottom", "text-margin-y": "data(rim)",
    "text-background-color": GROUND, "text-background-opacity": 0.85,
    "text-background-shape": "round-rectangle", "text-background-padding": "data(pad)",
  }],
  ["node[label != '']", { "z-index": 1 }],
  ["node.lan", { shape: "diamond", "background-color": "#5d7090" }],
  ["node.over", { "background-color": "#f4bf4f" }],
  ["node.down", { "background-color": BAD }],
  ["node.aside", { "background-color": "#7386a6", color: "#a5b4cc" }],
  ["node.marked", { "background-color": "#fff", "font-weight": 600, "z-index": 2 }],
  ["node.chosen", { "underlay-color": "#4cc9f0", "underlay-opacity": 0.45, "underlay-padding": "data(halo)", "underlay-shape": "ellipse" }],
  ["edge", {
    width: "data(width)", "line-color": "data(colour)", "z-index": "data(layer)",
    "curve-style": "straight", "line-cap": "round",
  }],
  ["edge[bend != 0]", { "curve-style": "unbundled-bezier", "control-point-distances": "data(bend)" }],
  ["edge.aside", { "line-opacity": "data(fade)" }],
  ["edge.drained, edge.held-down", { "line-color": "#8fa0ba", "line-style": "dotted" }],
  ["edge.down", { "line-color": BAD }],
  ["edge.down, edge.unsure", { "line-style": "dashed", "line-cap": "butt" }],
  ["edge.chosen", { "underlay-color": "#4cc9f0", "underlay-opacity": 0.45, "underlay-padding": "data(halo)" }],
  ["edge.member", {
    events: "no", label: "data(label)", color: GROUND, "font-family": FONT, "font-size": "data(font)",
    "font-weight": 600, "text-background-color": "data(colour)", "text-background-opacity": 1,
    "text-background-shape": "round-rectangle", "text-background-padding": "data(halo)",
  }],
].map(([selector, style]) => ({ selector, style }));

export class Drawing {
  #cy;
  #places = new Map();
  #scene;
  #hovered;

  /** The listener hears the id of what was clicked, or null for the background. */
  constructor(container, onChoose) {
    const cy = cytoscape({
      container, style: STYLE, minZoom: 0.5, maxZoom: 20,
      autounselectify: true, boxSelectionEnabled: false,
    });
    this.#cy = cy;
    let settling;
    const repaintSoon = () => {
      clearTimeout(settling);
      settling = setTimeout(() => this.#paint(), 80);
    };
    cy.on("zoom dragfree", repaintSoon);
    cy.on("mouseover mouseout", "node", (event) => {
      this.#hovered = event.type === "mouseover" ? event.target.id() : undefined;
      repaintSoon();
    });
    cy.on("tap", (event) => onChoose(event.target === cy ? null : event.target.id()));
    cy.on("dbltap", () => cy.fit(undefined, MARGIN / 2));
  }

  /** Shows a network, with a demand's members over it, a router or span chosen, and routers found. */
  show(scene) {
    this.#scene = scene;
    const { routers } = scene.network;
    const grown = routers.some((router) => !this.#places.has(router.id));
    if (grown) {
      const box = [this.#cy.width(), this.#cy.height()].map((side) => Math.max(200, side - 2 * MARGIN));
      this.#places = layOut(scene.network, ...box);
      this.#cy.elements().remove();
      this.#cy.viewport({ zoom: 1, pan: { x: MARGIN, y: MARGIN } });
    }
    this.#paint();
  }

  /** Brings a router or span into view, if it is not. */
  reveal(id) {
    const element = this.#cy.getElementById(id);
    if (element.empty()) return;
    const box = element.renderedBoundingBox();
    if (box.x1 < 0 || box.y1 < 0 || box.x2 > this.#cy.width() || box.y2 > this.#cy.height()) {
      this.#cy.center(element);
    }
  }

  #paint() {
    if (!this.#scene) return;
    const cy = this.#cy;
    const { network, demand } = this.#scene;
    // A large network is drawn finer, until the zoom gives it room.
    const scale = Math.min(1, Math.max(0.35, 7 * cy.zoom() / Math.sqrt(network.routers.length)));
    const pen = { pixel: 1 / cy.zoom(), unit: scale / cy.zoom(), lanes: new Map() };
    const spans = this.#spans(pen);
    const members = demand ? memberEdges(network, demand, this.#places, pen) : [];
    const wanted = [...this.#routers(pen, members), ...spans, ...members];
    const ids = new Set(wanted.map((element) => element.data.id));
    cy.batch(() => {
      cy.elements().filter((element) => !ids.has(element.id())).remove();
      cy.add(wanted.filter((element) => !cy.hasElementWithId(element.data.id)));
      for (const { data, classes } of wanted) {
        const element = cy.getElementById(data.id);
        const look = JSON.stringify([data, classes]);
        if (element.scratch("_look") !== look) {
          element.data({ ...data }).classes(classes).scratch("_look", look);
        }
      }
    });
  }

  #routers({ pixel, unit }, members) {
    const { network, demand, chosen, found } = this.#scene;
    const load = (router) => router.load?.refresh_msgs_per_s ?? 0;
    const busiest = network.routers.reduce((most, router) => Math.max(most, load(router)), 0) || 1;
    const crossed = new Set(members.flatMap(({ data }) => [data.source, data.target]));
    const marked = ({ id }) => id === chosen || id === this.#hovered || found.has(id) || crossed.has(id);
    const foremost = ({ id, name }) => id === chosen || id === this.#hovered || [demand?.from, demand?.to].includes(name);
    const rank = (router) => 4 * foremost(router) + 2 * marked(router) + load(router) / busiest;
    const font = (unit === pixel ? 13 : 11) * pixel;
    const named = [];
    // Names go first to what is marked, then to the busiest, and only where there is room.
    return [...network.routers].sort((a, b) => rank(b) - rank(a)).map((router) => {
      const drawn = this.#cy.getElementById(router.id);
      const position = { ...(drawn.empty() ? this.#places.get(router.id) : drawn.position()) };
      const size = (13 + 25 * Math.sqrt(load(router) / busiest)) * unit;
      const name = router.name.length > LONGEST_NAME ? `…${router.name.slice(1 - LONGEST_NAME)}` : router.name;
      const air = marked(router) || unit === pixel ? 0 : 1.6 * font;
      const box = { x: position.x, y: position.y + size / 2, half: 0.3 * font * name.length };
      const aside = (Boolean(demand) || found.size > 0) && !marked(router);
      const fits = !router.lan && !(aside && unit < pixel) && named.every((other) =>
        Math.abs(other.x - box.x) > other.half + box.half + air || Math.abs(other.y - box.y) > 1.2 * font + air);
      if (fits) named.push(box);
      const down = router.state !== "up";
      const over = router.load?.over_budget;
      return {
        position,
        data: { id: router.id, label: fits ? name : "", size, font, rim: 2 * pixel, pad: pixel, halo: 7 * pixel },
        classes: classes({
          lan: router.lan, down, over, chosen: router.id === chosen,
          aside: aside && !down && !over, marked: marked(router) && !down && !over,
        }),
      };
    });
  }

  #spans(pen) {
    const { network, demand, chosen } = this.#scene;
    const widest = network.spans.reduce((most, span) => Math.max(most, span.capacity), 1);
    return network.spans.map((span) => {
      const up = span.state === "up";
      const width = (1 + 3.5 * Math.sqrt(span.capacity / widest)) * pen.unit;
      return {
        data: {
          ...lane(span, pen, span.id),
          width: up ? width * (span.fullness > 0 ? 1 : 0.6) : 2.5 * pen.pixel,
          colour: fullnessColour(span.fullness),
          layer: up ? Math.round(100 * span.fullness) : 101,
          halo: 6 * pen.pixel,
          fade: (0.85 * pen.unit) / pen.pixel,
        },
        classes: classes({ [span.state]: true, chosen: span.id === chosen, aside: Boolean(demand) && up }),
      };
    });
  }
}

/** An edge for each hop of each member, as wide as its share, which its roomiest hop states. */
function memberEdges(network, demand, places, pen) {
  const parts = shares(demand.members);
  const length = (span) => gap(places.get(span.from.id), places.get(span.to.id));
  const users = (label) => demand.members.filter((member) => member.links.includes(label)).length;
  return demand.members.flatMap((member, m) => {
    const labels = member.links.filter((label) => network.byLabel.has(label));
    const rooms = labels.map((label) => length(network.byLabel.get(label)) / users(label) ** 2);
    const stated = rooms.indexOf(Math.max(...rooms));
    return labels.map((label, hop) => ({
      data: {
        ...lane(network.byLabel.get(label), pen, `member ${m} ${label}`),
        width: (2 + 7 * parts[m]) * pen.pixel,
        colour: memberColour(m),
        label: hop === stated ? percent(parts[m]) : "",
        font: 12 * pen.pixel,
        halo: 3 * pen.pixel,
        layer: hop === stated ? 201 : 200,
      },
      classes: classes({ member: true, unsure: member.state !== "up" }),
    }));
  });
}

/** Edges between the same two routers bow out to either side in turn. */
function lane(span, { lanes, pixel, unit }, id) {
  const [source, target] = [span.from.id, span.to.id].sort();
  const key = JSON.stringify([source, target]);
  const taken = lanes.get(key) ?? 0;
  lanes.set(key, taken + 1);
  const bend = Math.ceil(taken / 2) * (taken % 2 ? 1 : -1) * (8 * pixel + 26 * unit);
  return { id, source, target, bend };
}

const classes = (flags) => Object.keys(flags).filter((name) => flags[name]);
