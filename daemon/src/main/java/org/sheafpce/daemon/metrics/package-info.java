/**
 * What Prometheus reads: times taken beside the engine, which itself reads no clock, and the
 * engine's state at the moment of a scrape.
 */
@NullMarked
package org.sheafpce.daemon.metrics;

import org.jspecify.annotations.NullMarked;
