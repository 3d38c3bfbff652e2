package org.sheafpce.lab.network;

/** The refresh messages that a router has sent and received, and their bytes with IP headers. */
public record RefreshCount(
    long messagesSent, long messagesReceived, long bytesSent, long bytesReceived) {

  static final RefreshCount ZERO = new RefreshCount(0, 0, 0, 0);

  RefreshCount plusSent(long messages, long bytes) {
    return new RefreshCount(
        messagesSent + messages, messagesReceived, bytesSent + bytes, bytesReceived);
  }

  RefreshCount plusReceived(long messages, long bytes) {
    return new RefreshCount(
        messagesSent, messagesReceived + messages, bytesSent, bytesReceived + bytes);
  }
}
