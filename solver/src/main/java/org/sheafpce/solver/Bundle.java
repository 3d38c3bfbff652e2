package org.sheafpce.solver;

import java.util.ArrayList;
import java.util.List;

/** Paths booked on a network, and the room that they leave on its links, routers and SRLGs. */
final class Bundle {
  final Network network;

  /** Finds routes for one more path. */
  final Finder finder;

  private final Graph graph;
  private final List<Path> paths = new ArrayList<>();
  private final Values free;
  private final Values slots;
  private final Values srlgFree;

  /** Per link, what a new path may take: its free bandwidth, unless a router or SRLG has less. */
  private final Values room;

  private long total;

  Bundle(Network network) {
    this.network = network;
    graph = network.graph;
    free = network.capacity.copy();
    slots = network.slots.copy();
    srlgFree = network.srlgRoom.copy();
    room = slots.size == 0 && srlgFree.size == 0 ? free : free.copy();
    finder = Finder.withinLimits(network, room);
  }

  int size() {
    return paths.size();
  }

  long total() {
    return total;
  }

  Path get(int index) {
    return paths.get(index);
  }

  List<Path> paths() {
    return List.copyOf(paths);
  }

  /** What is left for further paths, of which there may be {@code maxPaths} in all. */
  Network rest(int maxPaths) {
    return network.withRoom(room.copy(), slots.copy(), srlgFree.copy(), maxPaths - size());
  }

  void set(List<Path> others) {
    while (!paths.isEmpty()) {
      remove(paths.size() - 1);
    }
    others.forEach(this::add);
  }

  /** Books a path that is known to fit. */
  void add(Path path) {
    paths.add(path);
    book(path.links(), path.bandwidth(), 1);
  }

  /** Books as much of a path as fits, if that makes a valid path. */
  boolean admit(Path path) {
    long width = Math.min(Math.min(path.bandwidth(), network.maxWidth), finder.width(path.links()));
    boolean valid = width >= network.minWidth && network.limits.allow(path.links());
    if (valid) {
      add(path.withBandwidth(width));
    }
    return valid;
  }

  /** As {@link #admit}, but widens a path that is on the same route if there is one. */
  boolean merge(Path path) {
    for (int i = 0; i < size(); i++) {
      if (get(i).sameRoute(path) && spare(i) >= network.minWidth) {
        widen(i, path.bandwidth());
        return true;
      }
    }
    return admit(path);
  }

  Path remove(int index) {
    Path path = paths.remove(index);
    book(path.links(), -path.bandwidth(), -1);
    return path;
  }

  void resize(int index, long bandwidth) {
    Path path = paths.get(index);
    if (bandwidth != path.bandwidth()) {
      paths.set(index, path.withBandwidth(bandwidth));
      book(path.links(), bandwidth - path.bandwidth(), 0);
    }
  }

  /** How much wider a path could be. */
  long spare(int index) {
    Path path = paths.get(index);
    long spare = network.maxWidth - path.bandwidth();
    for (int link : path.links()) {
      spare = Math.min(spare, freeOn(link));
    }
    return spare;
  }

  /** Widens a path as far as it goes, by at most {@code most}. */
  void widen(int index, long most) {
    resize(index, get(index).bandwidth() + Math.min(most, spare(index)));
  }

  /** Widens every path as far as it goes, in turn from the one at {@code first}. */
  void widenAll(int first) {
    for (int i = 0; i < size(); i++) {
      widen((first + i) % size(), Long.MAX_VALUE);
    }
  }

  /** Runs an action during which a link has no room. */
  void without(int link, Runnable action) {
    long hidden = free.get(link);
    changeFree(link, -hidden);
    action.run();
    changeFree(link, hidden);
  }

  private void changeFree(int link, long change) {
    free.add(link, change);
    refresh(link);
  }

  private void book(int[] route, long bandwidth, int count) {
    total += bandwidth;
    for (int link : route) {
      changeFree(link, -bandwidth);
    }
    if (slots.size > 0 && count != 0) {
      for (int link : route) {
        int node = graph.to(link);
        if (slots.add(node, -count) <= 1) {
          graph.links().in.forEach(node, this::refresh);
        }
      }
    }
    if (srlgFree.size > 0) {
      for (int group : graph.risks().ofRoute(route)) {
        srlgFree.add(group, -bandwidth);
        for (int link : graph.risks().members[group]) {
          refresh(link);
        }
      }
    }
  }

  private void refresh(int link) {
    if (room != free) {
      room.set(link, slots.size > 0 && slots.get(graph.to(link)) == 0 ? 0 : freeOn(link));
    }
  }

  private long freeOn(int link) {
    long least = free.get(link);
    if (srlgFree.size > 0) {
      for (int group : graph.risks().ofLink[link]) {
        least = Math.min(least, srlgFree.get(group));
      }
    }
    return least;
  }
}
