// The text around the map. Every name enters the page as a text node, never as markup.

import { count, memberColour, percent, plural, rate, shares } from "./format.js";
import { fullness, isLimited } from "./network.js";

const MOST_FOUND = 50;
const WORST_FIRST = ["down", "degraded", "pending", "up"];

function element(tag, className, ...children) {
  const made = document.createElement(tag);
  if (className) made.className = className;
  made.append(...children);
  return made;
}

/** Leaves alone what has not changed, so that focus and selected text outlive a refresh. */
function fill(id, ...children) {
  const now = document.getElementById(id);
  const next = now.cloneNode();
  next.append(...children);
  if (!next.isEqualNode(now)) now.replaceChildren(...next.childNodes);
}

function state(value, text = value) {
  const badge = element("span", "state", text);
  badge.dataset.state = value;
  return badge;
}

const span = (text) => element("span", "", text);
const small = (text) => element("small", "", text);
const row = (...cells) => element("div", "row", ...cells);
const title = (name, status) => element("h2", "", span(name), state(status));
const ends = (link) => `${link.from.name} – ${link.to.name}`;

export const showConnection = (live, text) => fill("connection", state(live ? "up" : "down", text));

export function showStatus(status, load) {
  const figures = [
    [count(status.nodes), "routers"],
    [count(status.sessions), "sessions"],
    [`${count(status.demands_up)}/${count(status.demands)}`, "demands up"],
    [count(status.lsps), "LSPs"],
    [count(load.states), "router states"],
    [count(load.refresh_msgs_per_s), "refreshes/s"],
  ];
  fill("figures", ...figures.map(([value, name]) => element("li", "", element("b", "", value), name)));
  fill("alarms", ...status.alarms.map((alarm) => element("li", "", alarm)));
}

export function showEvents(events) {
  const line = (event) => element("li", "",
    element("time", "", new Date(event.time).toLocaleTimeString("en-GB")),
    span([event.demand ?? event.router, event.what].filter(Boolean).join(": ")));
  fill("events", element("h3", "", "Latest events"), element("ul", "", ...events.map(line).reverse()));
}

/** Lists the routers and spans found, and a page of demands. A button's value is what it chooses. */
export function showList({ routers, spans, demands, chosen, searching }) {
  const choice = (id, ...cells) => {
    const button = element("button", "row", ...cells);
    button.value = id;
    button.setAttribute("aria-current", id === chosen);
    return element("li", "", button);
  };
  const group = (name, items, total, line) => items.length === 0 ? [] : [
    element("h3", "", items.length < total ? `${name}: ${items.length} of ${count(total)}` : name),
    element("ul", "", ...items.map(line)),
  ];
  const worst = (a, b) => WORST_FIRST.indexOf(a.state) - WORST_FIRST.indexOf(b.state);
  const routerList = group("Routers", routers.slice(0, MOST_FOUND), routers.length, (router) =>
    choice(router.id, span(router.name), small(router.router_ids?.[0] ?? "")));
  const demandList = group("Demands", [...demands.demands].sort(worst), demands.total, (demand) =>
    choice(`demand ${demand.name}`, span(demand.name), state(demand.state),
      small(`${demand.from} → ${demand.to}`), small(rate(demand.bandwidth_bps))));
  const linkList = group("Links", spans.slice(0, MOST_FOUND), spans.length, (link) =>
    choice(link.id, span(ends(link)), link.state === "up" ? small(percent(link.fullness)) : state(link.state)));
  // Without a search, the links are those in trouble, and come first.
  const groups = (searching ? [routerList, demandList, linkList] : [linkList, demandList]).flat();
  fill("list", ...(groups.length > 0 ? groups : [element("p", "quiet", "Nothing to list.")]));
}

export function showDetail({ demand, router, link }) {
  fill("detail", ...(demand ? ofDemand(demand) : router ? ofRouter(router) : link ? ofLink(link) : []));
}

function ofDemand(demand) {
  const parts = shares(demand.members);
  const bars = parts.map((part, m) => {
    const bar = element("i");
    Object.assign(bar.style, { flexGrow: part, background: memberColour(m) });
    return bar;
  });
  const members = demand.members.map((member, m) => {
    const share = element("b", "", `${percent(parts[m])} · ${rate(member.bandwidth_bps)}`);
    share.style.color = memberColour(m);
    return row(share, state(member.state), small(member.nodes.join(" › ")));
  });
  return [
    title(demand.name, demand.state),
    element("p", "quiet", `${rate(demand.carried_bps)} of ${rate(demand.bandwidth_bps)} carried`),
    element("p", "quiet", `${plural(members.length, "member")}, ${plural(demand.router_states, "router state")}`),
    element("div", "shares", ...bars),
    ...members,
    ...[demand.reason, ...demand.warnings].filter(Boolean).map((note) => element("p", "note", note)),
  ];
}

function ofRouter({ name, state: status, router_ids: ids = [], load, reason }) {
  const budgeted = (used, budget) => count(used) + (budget === null ? "" : ` of ${count(budget)}`);
  const figures = !load ? [] : [
    ["Router states", budgeted(load.states, load.state_budget)],
    ["Ingress, transit, egress", [load.ingress, load.transit, load.egress].join(", ")],
    ["Refresh messages a second", budgeted(load.refresh_msgs_per_s, load.refresh_budget)],
  ];
  return [
    title(name, load?.over_budget ? "over budget" : status),
    element("p", "quiet", ids.join(", ")),
    ...figures.map(([what, value]) => row(span(what), span(value))),
    ...(reason ? [element("p", "note", reason)] : []),
  ];
}

function ofLink(link) {
  return [
    title(ends(link), link.state),
    ...link.links.filter(isLimited).map((way) => row(
      span(`${way.from} → ${way.to}`),
      span(percent(fullness(way))),
      small(`${rate(way.free_bps)} free of ${rate(way.reservable_bps)} · ${plural(way.lsps, "LSP")} · ${way.label}`))),
  ];
}
