package org.sheafpce.solver;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;

/** A graph's SRLGs, numbered from zero. */
final class RiskGroups {
  private static final int[] NONE = {};

  /** Per link, its groups. */
  final int[][] ofLink;

  /** Per group, its links. */
  final int[][] members;

  RiskGroups(LinkTable table) {
    Map<Integer, Integer> groupOfId = new HashMap<>();
    List<IntStream.Builder> found = new ArrayList<>();
    ofLink = new int[table.size()][];
    for (int link = 0; link < ofLink.length; link++) {
      int[] ids = table.get(link).srlgs();
      ofLink[link] = ids.length == 0 ? NONE : new int[ids.length];
      for (int i = 0; i < ids.length; i++) {
        int group = groupOfId.computeIfAbsent(ids[i], id -> found.size());
        if (group == found.size()) {
          found.add(IntStream.builder());
        }
        found.get(group).add(link);
        ofLink[link][i] = group;
      }
    }
    members = found.stream().map(links -> links.build().toArray()).toArray(int[][]::new);
  }

  /** The groups that a route touches, each once. */
  int[] ofRoute(int[] route) {
    return IntStream.of(route).flatMap(link -> IntStream.of(ofLink[link])).distinct().toArray();
  }
}
