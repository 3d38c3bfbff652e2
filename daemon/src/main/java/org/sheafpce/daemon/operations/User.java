package org.sheafpce.daemon.operations;

/** Someone who has proved who they are, by an SSH key or an HTTP token. */
public record User(String name, Role role) {}
