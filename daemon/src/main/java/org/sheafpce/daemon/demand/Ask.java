package org.sheafpce.daemon.demand;

/**
 * What a router wants for a delegated LSP, kept only while the LSP alone does not say so: when it
 * is split, or short.
 *
 * @param router the address of the router's session
 */
public record Ask(String router, String lsp, long bandwidthBps) {}
