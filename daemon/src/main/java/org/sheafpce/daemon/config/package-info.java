/**
 * The configuration file. The records under {@link Config} are its schema: a component is a key,
 * and its annotation holds the default and the range.
 */
@NullMarked
package org.sheafpce.daemon.config;

import org.jspecify.annotations.NullMarked;
