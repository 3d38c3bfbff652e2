package org.sheafpce.pcep;

/** A message of a type that this codec does not know, with all that follows its common header. */
public record UnknownMessage(int type, Octets body) implements Message {}
