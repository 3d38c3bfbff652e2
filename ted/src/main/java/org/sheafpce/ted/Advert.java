package org.sheafpce.ted;

/** One thing that a feed says about the network, in no protocol's terms. */
public sealed interface Advert permits NodeAdvert, LinkAdvert, NodeSidAdvert {
  /** Equal for two advertisements when the later replaces the earlier. */
  Object key();
}
