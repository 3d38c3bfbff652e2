package org.sheafpce.daemon.http;

import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.sheafpce.daemon.demand.Demand;
import org.sheafpce.daemon.demand.Element;

/** A scenario as a client writes it. */
record WhatIfBody(
    @Nullable List<String> failLinks,
    @Nullable List<String> failRouters,
    @Nullable List<Long> failSrlgs,
    @Nullable List<DemandBody> demands) {

  List<Element> failures() {
    return Stream.of(
            each(failLinks).map(Element::link),
            each(failRouters).map(Element::router),
            each(failSrlgs).map(number -> Element.srlg(number.toString())))
        .flatMap(elements -> elements)
        .toList();
  }

  List<Demand> additions() {
    return demands == null ? List.of() : DemandRoutes.create(demands);
  }

  private static <T> Stream<T> each(@Nullable List<T> items) {
    return items == null ? Stream.empty() : items.stream();
  }
}
