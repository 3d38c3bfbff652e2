package org.sheafpce.lab.network;

import java.util.function.IntConsumer;

/** The live state of every link: whether it works, and what is reserved on it. */
final class Links {
  private final Layout layout;
  private final Books[] books;
  private final boolean[] cut;
  private final boolean[] nodeFailed;
  private final IntConsumer onReservation;

  /** {@code onReservation} hears of each link whose books change. */
  Links(Layout layout, IntConsumer onReservation) {
    this.layout = layout;
    this.onReservation = onReservation;
    books = layout.links().stream().map(link -> new Books(link.capacity())).toArray(Books[]::new);
    cut = new boolean[books.length];
    nodeFailed = new boolean[layout.nodes().size()];
  }

  Books books(int link) {
    return books[link];
  }

  boolean isUp(int index) {
    Layout.Link link = layout.link(index);
    return !cut[index] && isAlive(link.from()) && isAlive(link.to());
  }

  boolean isAlive(int node) {
    return !nodeFailed[node];
  }

  void setCut(int link, boolean isCut) {
    cut[link] = isCut;
    cut[layout.link(link).reverse()] = isCut;
  }

  void setAlive(int node, boolean alive) {
    nodeFailed[node] = !alive;
  }

  void reserve(int link, Instance instance) {
    books[link].reserve(instance);
    onReservation.accept(link);
  }

  void release(int link, Instance instance) {
    if (books[link].release(instance)) {
      onReservation.accept(link);
    }
  }
}
