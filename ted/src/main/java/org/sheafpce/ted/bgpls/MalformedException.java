package org.sheafpce.ted.bgpls;

/** Bytes do not have the shape that they must. The caller knows what that costs. */
final class MalformedException extends Exception {
  MalformedException(String cause) {
    super(cause, null, false, false);
  }
}
