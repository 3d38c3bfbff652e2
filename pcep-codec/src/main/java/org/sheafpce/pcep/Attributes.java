package org.sheafpce.pcep;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Predicate;

/** The attributes of a request, path or LSP. Where one is repeated, the first counts. */
public record Attributes(List<Attribute> all) {
  private static final List<Kind> ORDER =
      List.of(
          Kind.OBJECTIVE_FUNCTION,
          Kind.LSPA,
          Kind.BANDWIDTH,
          Kind.EXISTING_BANDWIDTH,
          Kind.METRIC,
          Kind.IRO,
          Kind.LOAD_BALANCING,
          Kind.XRO,
          Kind.UNKNOWN);

  private static final Map<Class<?>, Kind> KINDS =
      Map.of(
          Lspa.class,
          Kind.LSPA,
          Metric.class,
          Kind.METRIC,
          ObjectiveFunction.class,
          Kind.OBJECTIVE_FUNCTION,
          Iro.class,
          Kind.IRO,
          Xro.class,
          Kind.XRO,
          LoadBalancing.class,
          Kind.LOAD_BALANCING);

  private static final Comparator<Attribute> BY_GRAMMAR =
      Comparator.comparingInt(attribute -> ORDER.indexOf(kind(attribute)));

  public static final Attributes NONE = new Attributes(List.of());

  /** Sorts into the grammar's order (RFC 5541 §3.2), and keeps the order within each kind. */
  public Attributes {
    Attribute[] sorted = all.toArray(new Attribute[0]);
    Arrays.sort(sorted, BY_GRAMMAR);
    all = List.of(sorted);
  }

  public static Attributes of(Attribute... attributes) {
    return new Attributes(List.of(attributes));
  }

  /** A copy with this attribute in place of its like; metrics are alike by type and bound flag. */
  public Attributes with(Attribute attribute) {
    List<Attribute> changed = new ArrayList<>(all);
    changed.removeIf(old -> alike(old, attribute));
    changed.add(attribute);
    return new Attributes(changed);
  }

  /** A copy with only the attributes that pass the test. */
  public Attributes filter(Predicate<Attribute> keep) {
    List<Attribute> kept = new ArrayList<>(all);
    return kept.removeIf(keep.negate()) ? new Attributes(kept) : this;
  }

  public boolean isEmpty() {
    return all.isEmpty();
  }

  public Optional<Lspa> lspa() {
    return Lists.first(all, Lspa.class);
  }

  /** The bandwidth that is wanted: BANDWIDTH of type 1. */
  public Optional<BandwidthObject> bandwidth() {
    return bandwidth(false);
  }

  /** The bandwidth that is held now: BANDWIDTH of type 2. */
  public Optional<BandwidthObject> existingBandwidth() {
    return bandwidth(true);
  }

  public List<Metric> metrics() {
    return Lists.all(all, Metric.class);
  }

  /** The upper bound on a type of metric. */
  public Optional<Metric> bound(int metricType) {
    return Lists.first(all, Metric.class, metric -> metric.bound() && metric.type() == metricType);
  }

  public Optional<ObjectiveFunction> objectiveFunction() {
    return Lists.first(all, ObjectiveFunction.class);
  }

  public Optional<Iro> iro() {
    return Lists.first(all, Iro.class);
  }

  public Optional<Xro> xro() {
    return Lists.first(all, Xro.class);
  }

  public Optional<LoadBalancing> loadBalancing() {
    return Lists.first(all, LoadBalancing.class);
  }

  /** The objects that are unknown, or have no place here. */
  public List<RawObject> others() {
    return Lists.all(all, RawObject.class);
  }

  private Optional<BandwidthObject> bandwidth(boolean existing) {
    return Lists.first(all, BandwidthObject.class, bandwidth -> bandwidth.existing() == existing);
  }

  private static boolean alike(Attribute a, Attribute b) {
    if (a instanceof Metric x && b instanceof Metric y) {
      return x.type() == y.type() && x.bound() == y.bound();
    }
    return kind(a) == kind(b) && kind(a) != Kind.UNKNOWN;
  }

  static Attributes read(List<RawObject> objects) throws DecodeException {
    List<Attribute> all = new ArrayList<>();
    for (RawObject object : objects) {
      all.add(
          switch (object.kind()) {
            case LSPA -> Lspa.read(object);
            case BANDWIDTH, EXISTING_BANDWIDTH -> BandwidthObject.read(object);
            case METRIC -> Metric.read(object);
            case OBJECTIVE_FUNCTION -> ObjectiveFunction.read(object);
            case IRO -> Iro.read(object);
            case XRO -> Xro.read(object);
            case LOAD_BALANCING -> LoadBalancing.read(object);
            default -> object;
          });
    }
    return new Attributes(all);
  }

  void write(Consumer<RawObject> out) {
    all.forEach(attribute -> out.accept(raw(attribute)));
  }

  /** Writes the attributes of these kinds, in this order. */
  void writeOnly(Consumer<RawObject> out, Kind... kinds) {
    for (Kind kind : kinds) {
      all.stream().filter(a -> kind(a) == kind).map(Attributes::raw).forEach(out);
    }
  }

  private static Kind kind(Attribute attribute) {
    if (attribute instanceof BandwidthObject bandwidth) {
      return bandwidth.kind();
    }
    return attribute instanceof RawObject
        ? Kind.UNKNOWN
        : Objects.requireNonNull(KINDS.get(attribute.getClass()));
  }

  private static RawObject raw(Attribute attribute) {
    return switch (kind(attribute)) {
      case LSPA -> ((Lspa) attribute).write();
      case BANDWIDTH, EXISTING_BANDWIDTH -> ((BandwidthObject) attribute).write();
      case METRIC -> ((Metric) attribute).write();
      case OBJECTIVE_FUNCTION -> ((ObjectiveFunction) attribute).write();
      case IRO -> ((Iro) attribute).write();
      case XRO -> ((Xro) attribute).write();
      case LOAD_BALANCING -> ((LoadBalancing) attribute).write();
      default -> (RawObject) attribute;
    };
  }
}
