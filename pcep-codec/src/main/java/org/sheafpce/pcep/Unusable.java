package org.sheafpce.pcep;

/** A fault that spoils one request, report or order, and leaves its neighbours readable. */
final class Unusable extends DecodeException {
  private final transient ErrorCode code;

  Unusable(ErrorCode code) {
    super(code.toString(), PcErr.of(code), Close.of(Close.MALFORMED_MESSAGE));
    this.code = code;
  }

  ErrorCode code() {
    return code;
  }
}
