package org.sheafpce.ted.ospf;

/** An OSPF packet as IP carries it, with the address that it came from or is to go to. */
record Datagram(Ipv4 peer, byte[] payload) {}
