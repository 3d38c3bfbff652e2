package org.sheafpce.ted;

import com.google.common.primitives.ImmutableLongArray;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** What is advertised about one direction of a link. Anything may be absent, which is not zero. */
public final class LinkAttributes {
  /** RSVP-TE priorities run from 0, the highest, to 7. */
  public static final int PRIORITIES = 8;

  public static final LinkAttributes NONE = builder().build();

  // Not Optionals or boxes: half a million of these are kept.
  private static final long ABSENT = -1;

  private final long maximum;
  private final long reservable;

  /**
   * The last priorities, from the last one that has as much left as priority 0. Seldom over two.
   */
  private final long @Nullable [] unreserved;

  private final long teMetric;
  private final long igpMetric;
  private final long delayMicros;
  private final long colours;
  private final List<Long> srlgs;
  private final List<AdjacencySid> adjacencySids;

  private LinkAttributes(Builder builder) {
    maximum = builder.maximum;
    reservable = builder.reservable;
    unreserved = builder.unreserved;
    teMetric = builder.teMetric;
    igpMetric = builder.igpMetric;
    delayMicros = builder.delayMicros;
    colours = builder.colours;
    srlgs = builder.srlgs;
    adjacencySids = builder.adjacencySids;
  }

  public static Builder builder() {
    return new Builder();
  }

  public Builder toBuilder() {
    return new Builder().fillFrom(this);
  }

  /** The link's own speed, in bit/s. */
  public OptionalLong maximum() {
    return optional(maximum);
  }

  /** The most that may be reserved, in bit/s. */
  public OptionalLong reservable() {
    return optional(reservable);
  }

  /** The bit/s not yet reserved at each of the eight priorities. */
  public Optional<ImmutableLongArray> unreserved() {
    return unreserved == null
        ? Optional.empty()
        : Optional.of(
            ImmutableLongArray.copyOf(
                IntStream.range(0, PRIORITIES).mapToLong(p -> unreserved(p).orElseThrow())));
  }

  /** The bit/s not yet reserved at one priority. */
  public OptionalLong unreserved(int priority) {
    if (unreserved == null) {
      return OptionalLong.empty();
    }
    int place = Objects.checkIndex(priority, PRIORITIES) - (PRIORITIES - unreserved.length);
    return OptionalLong.of(unreserved[Math.max(0, place)]);
  }

  public OptionalLong teMetric() {
    return optional(teMetric);
  }

  public OptionalLong igpMetric() {
    return optional(igpMetric);
  }

  public OptionalLong delayMicros() {
    return optional(delayMicros);
  }

  /** Administrative groups 0 to 63; group 0 is the lowest bit. */
  public long colours() {
    return colours;
  }

  /** Shared-risk link groups, ascending. */
  public List<Long> srlgs() {
    return srlgs;
  }

  public List<AdjacencySid> adjacencySids() {
    return adjacencySids;
  }

  /** Whether any bandwidth is advertised. Without one, the link is not known to run TE. */
  boolean hasBandwidth() {
    return reservable != ABSENT || maximum != ABSENT || unreserved != null;
  }

  /** These attributes, with what is absent taken from another account of the same link. */
  LinkAttributes orElse(LinkAttributes other) {
    if (equals(other)) {
      return this;
    }
    LinkAttributes filled = toBuilder().fillFrom(other).build();
    return filled.equals(this) ? this : filled;
  }

  private static OptionalLong optional(long value) {
    return value == ABSENT ? OptionalLong.empty() : OptionalLong.of(value);
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof LinkAttributes that
        && maximum == that.maximum
        && reservable == that.reservable
        && Arrays.equals(unreserved, that.unreserved)
        && teMetric == that.teMetric
        && igpMetric == that.igpMetric
        && delayMicros == that.delayMicros
        && colours == that.colours
        && srlgs.equals(that.srlgs)
        && adjacencySids.equals(that.adjacencySids);
  }

  @Override
  public int hashCode() {
    return Objects.hash(reservable, Arrays.hashCode(unreserved), teMetric, igpMetric, delayMicros);
  }

  @Override
  public String toString() {
    StringBuilder text = new StringBuilder();
    maximum().ifPresent(value -> text.append(" maximum=").append(value));
    reservable().ifPresent(value -> text.append(" reservable=").append(value));
    unreserved().ifPresent(value -> text.append(" unreserved=").append(value));
    teMetric().ifPresent(value -> text.append(" te=").append(value));
    igpMetric().ifPresent(value -> text.append(" igp=").append(value));
    delayMicros().ifPresent(value -> text.append(" delay=").append(value));
    text.append(colours == 0 ? "" : " colours=0x" + Long.toHexString(colours));
    text.append(srlgs.isEmpty() ? "" : " srlgs=" + srlgs);
    text.append(adjacencySids.isEmpty() ? "" : " sids=" + adjacencySids);
    return text.toString().strip();
  }

  /** Collects attributes. Bandwidths are in bit/s; metrics, delay and SRLGs fit in 32 bits. */
  public static final class Builder {
    private long maximum = ABSENT;
    private long reservable = ABSENT;
    private long @Nullable [] unreserved;
    private long teMetric = ABSENT;
    private long igpMetric = ABSENT;
    private long delayMicros = ABSENT;
    private long colours;
    private List<Long> srlgs = List.of();
    private List<AdjacencySid> adjacencySids = List.of();

    private Builder() {}

    public Builder maximum(long bps) {
      maximum = new Bandwidth(bps).bps();
      return this;
    }

    public Builder reservable(long bps) {
      reservable = new Bandwidth(bps).bps();
      return this;
    }

    public Builder unreserved(long... bps) {
      if (bps.length != PRIORITIES) {
        throw new IllegalArgumentException("8 unreserved bandwidths are needed, not " + bps.length);
      }
      int first = 0;
      while (first < PRIORITIES - 1 && bps[first + 1] == bps[0]) {
        first++;
      }
      long[] kept = new long[PRIORITIES - first];
      for (int i = 0; i < kept.length; i++) {
        kept[i] = new Bandwidth(bps[first + i]).bps();
      }
      unreserved = kept;
      return this;
    }

    public Builder teMetric(long metric) {
      teMetric = unsigned32("TE metric", metric);
      return this;
    }

    public Builder igpMetric(long metric) {
      igpMetric = unsigned32("IGP metric", metric);
      return this;
    }

    public Builder delayMicros(long micros) {
      delayMicros = unsigned32("delay", micros);
      return this;
    }

    public Builder colours(long mask) {
      colours = mask;
      return this;
    }

    public Builder srlgs(List<Long> groups) {
      groups.forEach(group -> unsigned32("SRLG", group));
      srlgs =
          List.copyOf(groups.size() < 2 ? groups : groups.stream().sorted().distinct().toList());
      return this;
    }

    public Builder adjacencySids(List<AdjacencySid> sids) {
      adjacencySids = List.copyOf(sids);
      return this;
    }

    public LinkAttributes build() {
      return new LinkAttributes(this);
    }

    private Builder fillFrom(LinkAttributes other) {
      maximum = maximum != ABSENT ? maximum : other.maximum;
      reservable = reservable != ABSENT ? reservable : other.reservable;
      unreserved = unreserved != null ? unreserved : other.unreserved;
      teMetric = teMetric != ABSENT ? teMetric : other.teMetric;
      igpMetric = igpMetric != ABSENT ? igpMetric : other.igpMetric;
      delayMicros = delayMicros != ABSENT ? delayMicros : other.delayMicros;
      colours = colours != 0 ? colours : other.colours;
      srlgs = !srlgs.isEmpty() ? srlgs : other.srlgs;
      adjacencySids = !adjacencySids.isEmpty() ? adjacencySids : other.adjacencySids;
      return this;
    }

    private static long unsigned32(String what, long value) {
      if (value >>> 32 != 0) {
        throw new IllegalArgumentException(what + " " + value + " is not between 0 and 4294967295");
      }
      return value;
    }
  }
}
