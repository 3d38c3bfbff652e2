package org.sheafpce.pcep;

import java.util.ArrayList;
import java.util.List;

/** An object as it is on the wire. Unknown and misplaced objects stay in this form. */
public record RawObject(int objectClass, int objectType, Processing processing, Octets body)
    implements Attribute {
  private static final int HEADER_LENGTH = 4;

  public RawObject {
    if (body.length() % 4 != 0) {
      throw new IllegalArgumentException(
          "an object's body of " + body.length() + " bytes is not a multiple of 4");
    }
  }

  @Override
  public RawObject with(Processing processing) {
    return new RawObject(objectClass, objectType, processing, body);
  }

  /** The error for a request that needs this object honoured (RFC 5440 §7.2). */
  public ErrorCode refusal() {
    if (kind() != Kind.UNKNOWN) {
      return ErrorCode.UNSUPPORTED_OBJECT_CLASS;
    }
    return Kind.knowsClass(objectClass)
        ? ErrorCode.UNKNOWN_OBJECT_TYPE
        : ErrorCode.UNKNOWN_OBJECT_CLASS;
  }

  Kind kind() {
    return Kind.of(objectClass, objectType);
  }

  Reader reader() {
    return body.reader();
  }

  static List<RawObject> readAll(Reader in) throws DecodeException {
    List<RawObject> objects = new ArrayList<>();
    while (in.remaining() > 0) {
      int objectClass = in.u8();
      int bits = in.u8();
      int length = in.u16();
      if (length < HEADER_LENGTH || length % 4 != 0 || length - HEADER_LENGTH > in.remaining()) {
        throw DecodeException.malformed(
            "an object of class " + objectClass + " has the impossible length " + length);
      }
      objects.add(
          new RawObject(
              objectClass, bits >> 4, Processing.ofBits(bits), in.octets(length - HEADER_LENGTH)));
    }
    return objects;
  }

  void writeTo(Writer out) {
    out.u8(objectClass).u8(objectType << 4 | processing.bits());
    out.u16(HEADER_LENGTH + body.length()).octets(body);
  }
}
