package org.sheafpce.ted.ospf;

import org.jspecify.annotations.Nullable;
import org.sheafpce.ted.ospf.Packet.Hello;

/** A router whose Hellos are heard. One that changes its id or address is another neighbour. */
final class Neighbour {
  private final Ipv4 id;
  private final Ipv4 address;
  private Hello hello;
  private long heardAt;
  private boolean twoWay;
  private long cryptoSequence;
  private int descriptionSequence;
  private @Nullable Exchange exchange;

  Neighbour(Ipv4 id, Ipv4 address, Hello hello, long now) {
    this.id = id;
    this.address = address;
    this.hello = hello;
    this.heardAt = now;
    this.descriptionSequence = (int) (now / 1000);
  }

  Ipv4 id() {
    return id;
  }

  Ipv4 address() {
    return address;
  }

  int priority() {
    return hello.priority();
  }

  boolean claimsDesignated() {
    return hello.designated().equals(address);
  }

  boolean claimsBackup() {
    return hello.backup().equals(address);
  }

  boolean isTwoWay() {
    return twoWay;
  }

  boolean isDead(long now) {
    return now - heardAt >= hello.deadSeconds() * 1000L;
  }

  @Nullable Exchange exchange() {
    return exchange;
  }

  NeighbourState state() {
    if (exchange != null) {
      return exchange.state();
    }
    return twoWay ? NeighbourState.TWO_WAY : NeighbourState.INIT;
  }

  /** RFC 2328 §D.5.3. */
  void refuseReplay(long sequence) throws Rejected {
    if (sequence < cryptoSequence) {
      throw new Rejected("its cryptographic sequence number went back, as in a replay");
    }
    cryptoSequence = sequence;
  }

  void heard(Hello latest, long now) {
    hello = latest;
    heardAt = now;
  }

  void setTwoWay(boolean hearsSheaf) {
    twoWay = hearsSheaf;
  }

  void startExchange(Exchange.Local local, long now) {
    endExchange();
    exchange = new Exchange(local, id, address, descriptionSequence + 1, now);
  }

  void endExchange() {
    if (exchange != null) {
      descriptionSequence = exchange.sequence();
      exchange = null;
    }
  }
}
