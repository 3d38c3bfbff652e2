package org.sheafpce.ted;

/** An advertisement was refused because the TED is at one of its limits. */
public final class TedFullException extends RuntimeException {
  TedFullException(String message) {
    super(message);
  }
}
