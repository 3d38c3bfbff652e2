package org.sheafpce.solver;

/**
 * Bandwidth on its way from one node to another, not yet cut into paths.
 *
 * @param value the bandwidth that arrives
 * @param load per link, the bandwidth on it
 */
public record Flow(long value, long[] load) {}
