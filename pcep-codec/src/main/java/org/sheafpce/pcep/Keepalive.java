package org.sheafpce.pcep;

/** Accepts an Open, or shows that its sender is alive (RFC 5440 §6.3). */
public record Keepalive() implements Message {
  static final int TYPE = 2;

  @Override
  public int type() {
    return TYPE;
  }
}
