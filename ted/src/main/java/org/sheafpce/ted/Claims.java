package org.sheafpce.ted;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** Every feed's claims, filed by vertex, and which of them the tables do not yet show. */
final class Claims {
  private final Map<NodeKey, Vertex> vertices = new HashMap<>();
  private final NodeMerger nodeMerger;
  private final LinkMerger linkMerger;
  private Set<Vertex> changedVertices = new LinkedHashSet<>();
  private List<Claim> changedLinks = new ArrayList<>();

  Claims(Tables tables, LinkSlots slots) {
    nodeMerger = new NodeMerger(tables);
    linkMerger = new LinkMerger(tables, slots);
  }

  int linksAt(NodeKey key) {
    Vertex vertex = vertices.get(key);
    return vertex == null ? 0 : vertex.links.size();
  }

  /** The most indexes that the next merge adds for new claims. */
  int pending() {
    return changedVertices.size() + changedLinks.size();
  }

  Claim add(Feed feed, Object key, Advert advert) {
    Vertex from = vertices.computeIfAbsent(Claim.originOf(advert), Vertex::new);
    Vertex to =
        advert instanceof LinkAdvert link ? vertices.computeIfAbsent(link.to(), Vertex::new) : from;
    Claim claim = new Claim(feed, key, advert, from, to);
    from.listFor(advert).add(claim);
    if (advert instanceof LinkAdvert) {
      to.links.add(claim);
    }
    replace(claim, advert);
    return claim;
  }

  /** Gives a claim new content under the same {@link Advert#key}. */
  void replace(Claim claim, Advert advert) {
    claim.advert = withSharedKeys(advert, claim.from.key, claim.to.key);
    if (!(advert instanceof LinkAdvert)) {
      claim.shareWith(claim.from.listFor(advert));
    }
    touch(claim);
  }

  /** A feed may have made the node keys anew for each link; one copy of each will do. */
  Advert withSharedKeys(Advert advert) {
    return advert instanceof LinkAdvert link
        ? withSharedKeys(link, shared(link.from()), shared(link.to()))
        : advert;
  }

  @SuppressWarnings("ReferenceEquality") // The keys are equal; the question is whose copy.
  private static Advert withSharedKeys(Advert advert, NodeKey from, NodeKey to) {
    return advert instanceof LinkAdvert link && (link.from() != from || link.to() != to)
        ? new LinkAdvert(from, to, link.ends(), link.attributes(), link.label())
        : advert;
  }

  private NodeKey shared(NodeKey key) {
    Vertex vertex = vertices.get(key);
    return vertex == null ? key : vertex.key;
  }

  /** Notes that a claim's content or staleness changed. */
  void touch(Claim claim) {
    if (claim.advert instanceof LinkAdvert) {
      touchLink(claim);
    }
    touchVertices(claim);
  }

  void remove(Claim claim) {
    claim.from.listFor(claim.advert).remove(claim);
    if (claim.advert instanceof LinkAdvert) {
      claim.to.links.remove(claim);
    }
    claim.pending = false;
    linkMerger.remove(claim);
    touchVertices(claim);
  }

  /** Brings the tables up to date, at a cost in proportion to what changed. */
  void merge() {
    NodeMerger.Outcome outcome = nodeMerger.merge(changedVertices);
    outcome.vertices().forEach(vertex -> vertex.links.forEach(this::touchLink));
    for (Claim claim : changedLinks) {
      if (claim.pending) {
        claim.pending = false;
        linkMerger.place(claim);
      }
    }
    linkMerger.write(outcome.altered());
    changedVertices.stream().filter(Vertex::isEmpty).forEach(vertex -> vertices.remove(vertex.key));
    // Cleared collections would keep the size of the first, large merge.
    changedVertices = new LinkedHashSet<>();
    changedLinks = new ArrayList<>();
  }

  private void touchLink(Claim claim) {
    if (!claim.pending) {
      claim.pending = true;
      changedLinks.add(claim);
    }
  }

  private void touchVertices(Claim claim) {
    touchVertex(claim.from, claim);
    touchVertex(claim.to, claim);
  }

  private void touchVertex(Vertex vertex, Claim claim) {
    boolean onlyItsLink =
        claim.advert instanceof LinkAdvert
            && !vertex.key.lan()
            && vertex.slot != null
            && !vertex.isEmpty();
    if (!onlyItsLink) {
      changedVertices.add(vertex);
    }
  }
}
