package org.sheafpce.pcep;

/** Asks for TLS, or agrees to it, before any other message (RFC 8253 §3.3). */
public record StartTls() implements Message {
  static final int TYPE = 13;

  @Override
  public int type() {
    return TYPE;
  }
}
