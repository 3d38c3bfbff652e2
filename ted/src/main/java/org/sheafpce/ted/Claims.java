package org.sheafpce.ted;

import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;

/** Every feed's claims, filed by vertex, and which of them the tables do not yet show. */
final class Claims {
  private final Map<NodeKey, Vertex> vertices = new HashMap<>();
  private final NodeMerger nodeMerger;
  private final LinkMerger linkMerger;
  private Set<Vertex> changedVertices = new LinkedHashSet<>();
  private Set<Claim> changedLinks = new LinkedHashSet<>();

  Claims(Tables tables) {
    nodeMerger = new NodeMerger(tables);
    linkMerger = new LinkMerger(tables, this::vertex);
  }

  /** The vertex that some claim names. */
  Vertex vertex(NodeKey key) {
    return Objects.requireNonNull(vertices.get(key));
  }

  int linksAt(NodeKey key) {
    Vertex vertex = vertices.get(key);
    return vertex == null ? 0 : vertex.links.size();
  }

  /** The most indexes that the next merge adds for new claims. */
  int pending() {
    return changedVertices.size() + changedLinks.size();
  }

  void add(Claim claim) {
    for (NodeKey key : nodesOf(claim)) {
      vertices.computeIfAbsent(key, Vertex::new).listFor(claim.advert).add(claim);
    }
    replace(claim, claim.advert);
  }

  /** Gives a claim new content under the same {@link Advert#key}. */
  void replace(Claim claim, Advert advert) {
    claim.advert = withSharedKeys(advert);
    touch(claim);
  }

  /** A feed may have made the node keys anew for each link; one copy of each will do. */
  Advert withSharedKeys(Advert advert) {
    return advert instanceof LinkAdvert link
        ? new LinkAdvert(
            shared(link.from()), shared(link.to()), link.ends(), link.attributes(), link.label())
        : advert;
  }

  private NodeKey shared(NodeKey key) {
    Vertex vertex = vertices.get(key);
    return vertex == null ? key : vertex.key;
  }

  /** Notes that a claim's content or staleness changed. */
  void touch(Claim claim) {
    if (claim.advert instanceof LinkAdvert) {
      changedLinks.add(claim);
    }
    touchVertices(claim);
  }

  void remove(Claim claim) {
    nodesOf(claim).forEach(key -> vertex(key).listFor(claim.advert).remove(claim));
    changedLinks.remove(claim);
    linkMerger.remove(claim);
    touchVertices(claim);
  }

  /** Brings the tables up to date, at a cost in proportion to what changed. */
  void merge() {
    NodeMerger.Outcome outcome = nodeMerger.merge(changedVertices);
    outcome.vertices().forEach(vertex -> changedLinks.addAll(vertex.links));
    linkMerger.merge(changedLinks, outcome.altered());
    changedVertices.stream().filter(Vertex::isEmpty).forEach(vertex -> vertices.remove(vertex.key));
    changedVertices = new LinkedHashSet<>();
    changedLinks = new LinkedHashSet<>();
  }

  static List<NodeKey> nodesOf(Claim claim) {
    return claim.advert instanceof LinkAdvert link
        ? List.of(link.from(), link.to())
        : List.of(claim.origin());
  }

  private void touchVertices(Claim claim) {
    for (NodeKey key : nodesOf(claim)) {
      Vertex vertex = vertex(key);
      boolean onlyItsLink =
          claim.advert instanceof LinkAdvert
              && !key.lan()
              && vertex.slot != null
              && !vertex.isEmpty();
      if (!onlyItsLink) {
        changedVertices.add(vertex);
      }
    }
  }
}
