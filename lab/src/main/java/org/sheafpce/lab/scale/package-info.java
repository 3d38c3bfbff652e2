/**
 * {@code sheaf bench}: the real daemon in a JVM of its own, against a carrier's network over
 * loopback. Each {@link org.sheafpce.lab.scale.Part} measures one thing.
 */
@NullMarked
package org.sheafpce.lab.scale;

import org.jspecify.annotations.NullMarked;
