package org.sheafpce.daemon.session;

import java.util.Optional;

/**
 * The transport's side of one session.
 *
 * @param certificate the subject of the router's certificate, if the session uses TLS
 */
public record SessionStatus(
    boolean md5, Optional<String> certificate, long messagesReceived, long messagesSent) {}
