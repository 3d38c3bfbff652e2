package org.sheafpce.ted;

import java.util.List;

/**
 * One direction of a link exists. A router on a LAN takes two: router to LAN, with the interface
 * and its attributes, and LAN to router, which needs neither.
 *
 * @param label a file's name for the link; empty to have one made
 */
public record LinkAdvert(
    NodeKey from, NodeKey to, LinkEnds ends, LinkAttributes attributes, String label)
    implements Advert {

  public LinkAdvert {
    label = SafeText.of(label);
  }

  public static LinkAdvert of(NodeKey from, NodeKey to, LinkEnds ends, LinkAttributes attributes) {
    return new LinkAdvert(from, to, ends, attributes, "");
  }

  public LinkAdvert withAttributes(LinkAttributes attributes) {
    return new LinkAdvert(from, to, ends, attributes, label);
  }

  @Override
  public Object key() {
    return List.of(from, to, ends, label);
  }
}
