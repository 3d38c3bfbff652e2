// Polls the API, holds what is chosen and searched for, and hands both to the drawing and the panel.

import { get, getAll, hasToken, Unauthorized, useToken } from "./api.js";
import { Drawing } from "./drawing.js";
import { RAMP } from "./format.js";
import { buildNetwork } from "./network.js";
import * as panel from "./panel.js";

const DEMANDS_LISTED = 200;
const KINDS = ["demand", "router", "link"];

const [search, login, token] = ["search", "login", "token"].map((id) => document.getElementById(id));
const drawing = new Drawing(document.getElementById("map"), choose);

/** "KIND NAME", or null. */
let chosen = null;
let known = null;
let wake = () => {};

/** The fragment may bring a token, which is taken out of the address, and names what is chosen. */
function readFragment() {
  // A plus is a plus here, as tokens in base64 have them.
  const fragment = new URLSearchParams(location.hash.slice(1).replaceAll("+", "%2B"));
  if (fragment.has("token")) {
    useToken(fragment.get("token"));
    login.close();
  }
  const kind = KINDS.find((kind) => fragment.has(kind));
  choose(kind ? `${kind} ${fragment.get(kind)}` : null);
}

function choose(id) {
  chosen = id;
  const kind = KINDS.find(chosenName);
  const fragment = kind ? `#${kind}=${encodeURIComponent(chosenName(kind))}` : "";
  history.replaceState(null, "", location.pathname + fragment);
  render();
  drawing.reveal(id);
  wake();
}

function chosenName(kind) {
  return chosen?.startsWith(`${kind} `) ? chosen.slice(kind.length + 1) : null;
}

async function refresh() {
  const status = await get("status");
  const name = chosenName("demand");
  const [links, load, demands, { events }, demand] = await Promise.all([
    getAll("links"),
    get("load"),
    get("demands", { match: search.value.trim(), limit: DEMANDS_LISTED }),
    get("events", { limit: 20 }),
    name && get(`demands/${encodeURIComponent(name)}`),
  ]);
  // The topology is the largest document, and is read only when its shape has changed.
  const shape = JSON.stringify([status.nodes, links.map((link) => [link.label, link.from, link.to, link.state])]);
  const topology = shape === known?.shape ? known.topology : await get("topology");
  known = { shape, topology, network: buildNetwork(topology, links, load), demands, demand };
  panel.showStatus(status, load);
  panel.showEvents(events);
}

function render() {
  if (!known) return;
  const { network, demands } = known;
  const text = search.value.trim().toLowerCase();
  const matches = (words) => text !== "" && words.some((word) => word.toLowerCase().includes(text));
  const routers = network.routers.filter((router) => matches([router.name, ...(router.router_ids ?? [])]));
  const spans = network.spans.filter((span) =>
    text === ""
      ? span.state !== "up"
      : span.state === text || matches(span.links.flatMap((link) => [link.label, link.from])));
  const demand = known.demand?.name === chosenName("demand") ? known.demand : null;
  const isChosen = (thing) => thing.id === chosen;
  drawing.show({ network, demand, chosen, found: new Set(routers.map((router) => router.id)) });
  panel.showList({ routers, spans, demands, chosen, searching: text !== "" });
  panel.showDetail({ demand, router: network.routers.find(isChosen), link: network.spans.find(isChosen) });
}

async function askForToken() {
  document.getElementById("refused").hidden = !hasToken();
  login.showModal();
  await new Promise((closed) => login.addEventListener("close", closed, { once: true }));
  if (token.value) useToken(token.value);
  token.value = "";
}

async function poll() {
  for (;;) {
    const woken = new Promise((resolve) => (wake = resolve));
    const began = performance.now();
    let took = 0;
    try {
      if (!hasToken()) throw new Unauthorized();
      await refresh();
      took = performance.now() - began;
      render();
      panel.showConnection(true, "live");
    } catch (error) {
      if (error instanceof Unauthorized) {
        panel.showConnection(false, "needs a token");
        await askForToken();
        continue;
      }
      panel.showConnection(false, `not live: ${error.message}`);
    }
    // A slow answer means a large network or a busy engine, and both are asked less often.
    const pause = document.hidden ? 60_000 : Math.min(15_000, Math.max(1000, 5 * took));
    await Promise.race([woken, new Promise((resolve) => setTimeout(resolve, pause))]);
  }
}

document.querySelector(".ramp").style.background = `linear-gradient(to right, ${RAMP})`;
document.getElementById("list").addEventListener("click", (event) => {
  const id = event.target.closest("button")?.value;
  if (id) choose(id === chosen ? null : id);
});
search.addEventListener("input", () => {
  render();
  wake();
});
search.addEventListener("keydown", (event) => {
  if (event.key === "Enter") document.querySelector("#list button")?.click();
});
addEventListener("keydown", (event) => {
  if (event.key === "Escape") choose(null);
});
addEventListener("hashchange", readFragment);
document.addEventListener("visibilitychange", () => wake());

readFragment();
poll();
