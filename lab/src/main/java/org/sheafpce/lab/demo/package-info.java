/**
 * The first thing that a newcomer runs: the real daemon and the emulated network, on one screen.
 */
@NullMarked
package org.sheafpce.lab.demo;

import org.jspecify.annotations.NullMarked;
