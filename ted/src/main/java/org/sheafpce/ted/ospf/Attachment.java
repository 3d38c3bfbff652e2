package org.sheafpce.ted.ospf;

/** What the operating system says of an interface. */
record Attachment(Ipv4 address, Ipv4 mask, int mtu) {}
