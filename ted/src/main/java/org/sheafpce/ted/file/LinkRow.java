package org.sheafpce.ted.file;

import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.sheafpce.ted.Bandwidth;
import org.sheafpce.ted.LinkAttributes;
import org.sheafpce.ted.LinkEnds;

/**
 * A link as its file states it, before its nodes are known.
 *
 * @param label empty if the file gives none
 * @param directed null if the row does not say
 * @param withoutTe the row says that the link has no TE data, so it needs no capacity
 */
record LinkRow(
    int line,
    String label,
    String from,
    String to,
    @Nullable Boolean directed,
    boolean up,
    boolean withoutTe,
    LinkEnds ends,
    LinkAttributes attributes,
    List<Row> adjacencySids) {

  private static final long MAX_32_BITS = 0xFFFF_FFFFL;

  static LinkRow of(Row row, List<Row> adjacencySids, Runnable onPlainDelay) {
    return new LinkRow(
        row.line(),
        Values.name(row, Columns.LABEL).orElse(""),
        Values.name(row, Columns.FROM).orElseThrow(() -> row.missing(Columns.FROM)),
        Values.name(row, Columns.TO).orElseThrow(() -> row.missing(Columns.TO)),
        row.flag(Columns.DIRECTED).orElse(null),
        Values.isUp(row),
        row.text(Columns.STATE).map(Names::key).equals(Optional.of("notedata")),
        ends(row),
        attributes(row, onPlainDelay),
        adjacencySids);
  }

  LinkRow between(String fromId, String toId) {
    return new LinkRow(
        line, label, fromId, toId, directed, up, withoutTe, ends, attributes, adjacencySids);
  }

  private static LinkEnds ends(Row row) {
    var ends =
        new LinkEnds(
            row.parsed(Columns.LOCAL_ADDRESS, Values::address).orElse(null),
            row.parsed(Columns.REMOTE_ADDRESS, Values::address).orElse(null),
            row.whole(Columns.LOCAL_ID, MAX_32_BITS).orElse(0L).intValue(),
            row.whole(Columns.REMOTE_ID, MAX_32_BITS).orElse(0L).intValue());
    return ends.equals(LinkEnds.UNKNOWN) ? LinkEnds.UNKNOWN : ends;
  }

  private static LinkAttributes attributes(Row row, Runnable onPlainDelay) {
    LinkAttributes.Builder link = LinkAttributes.builder();
    Optional<Bandwidth> maximum = row.bandwidth(Columns.MAXIMUM);
    maximum.ifPresent(rate -> link.maximum(rate.bps()));
    row.bandwidth(Columns.CAPACITY)
        .or(() -> maximum)
        .ifPresent(rate -> link.reservable(rate.bps()));
    List<Bandwidth> unreserved = row.bandwidths(Columns.UNRESERVED);
    if (unreserved.size() == LinkAttributes.PRIORITIES) {
      link.unreserved(unreserved.stream().mapToLong(Bandwidth::bps).toArray());
    } else if (!unreserved.isEmpty()) {
      throw row.error(
          "unreserved needs a bandwidth for each of 8 priorities, and has " + unreserved.size());
    }
    Optional<Long> metric = row.whole(Columns.METRIC, MAX_32_BITS);
    row.whole(Columns.TE_METRIC, MAX_32_BITS).or(() -> metric).ifPresent(link::teMetric);
    row.whole(Columns.IGP_METRIC, MAX_32_BITS).or(() -> metric).ifPresent(link::igpMetric);
    row.delay(Columns.DELAY, onPlainDelay).ifPresent(delay -> link.delayMicros(delay.micros()));
    List<Long> colours = row.list(Columns.COLOURS, colour -> mask(row, colour));
    return link.colours(colours.stream().reduce(0L, (one, other) -> one | other))
        .srlgs(row.list(Columns.SRLGS, srlg -> row.whole(srlg, MAX_32_BITS)))
        .build();
  }

  /** A colour is a bit number; routers also print a link's colours as one hexadecimal mask. */
  private static long mask(Row row, String colour) {
    return colour.matches("0[xX]\\p{XDigit}{1,16}")
        ? Long.parseUnsignedLong(colour.substring(2), 16)
        : 1L << row.whole(colour, Long.SIZE - 1);
  }
}
