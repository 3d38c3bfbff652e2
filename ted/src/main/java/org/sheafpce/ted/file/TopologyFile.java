package org.sheafpce.ted.file;

import java.nio.file.Path;
import java.util.List;
import org.sheafpce.ted.Advert;
import org.sheafpce.ted.LinkAdvert;
import org.sheafpce.ted.TedFullException;
import org.sheafpce.ted.Topology;

/**
 * A network read from a file of any known format. Nodes and links have indexes in the file's order,
 * and a two-way link is followed by its reverse. Every fault is an {@link InputException}.
 */
public final class TopologyFile {
  static final int MAX_NODES = 200_000;
  static final int MAX_LINKS = 1_500_000;

  /** Where a directed link came from; the label is empty if the file gives none. */
  record Origin(int line, String label) {}

  private final List<Advert> adverts;
  private final List<Origin> origins;
  private final Topology topology;

  TopologyFile(TextFile file, List<Advert> adverts, List<Origin> origins) {
    this.adverts = List.copyOf(adverts);
    this.origins = List.copyOf(origins);
    try {
      topology = Topology.of(adverts);
    } catch (TedFullException e) {
      throw file.error(0, String.valueOf(e.getMessage()));
    }
    if (topology.linkCount() < origins.size()) {
      throw file.error(firstMerged().line(), "another link leaves by the same interface");
    }
  }

  public static Topology read(Path path) {
    return read(path, ReadOptions.NONE);
  }

  public static Topology read(Path path, ReadOptions options) {
    return load(path, options).topology();
  }

  public static TopologyFile load(Path path, ReadOptions options) {
    return load(TextFile.read(path, options), options);
  }

  public static TopologyFile load(TextFile file, ReadOptions options) {
    var draft = new NetworkDraft(file, options.defaultCapacity());
    Format.read(file, draft, Keys.lenient(file, List.of()), () -> readTable(file, draft));
    return draft.finish();
  }

  private static void readTable(TextFile file, NetworkDraft draft) {
    for (Row row : CsvTable.read(file, List.of(Columns.FROM, Columns.TO), Columns.OF_LINK)) {
      draft.link(row, List.of());
    }
  }

  public Topology topology() {
    return topology;
  }

  /** The network as a feed would tell it to a TED. */
  public List<Advert> adverts() {
    return adverts;
  }

  /** What the file calls a link. Unlike the TED's label, it is the same in both directions. */
  public String label(int link) {
    String label = origins.get(link).label();
    return label.isEmpty() ? topology.link(link).label() : label;
  }

  private Origin firstMerged() {
    List<Advert> links = adverts.subList(adverts.size() - origins.size(), adverts.size());
    int link = 0;
    while (link < topology.linkCount()
        && topology.link(link).label().equals(((LinkAdvert) links.get(link)).label())) {
      link++;
    }
    return origins.get(link);
  }
}
