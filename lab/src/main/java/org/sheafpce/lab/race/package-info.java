/**
 * The benchmark of path requests: one client puts the same questions to Sheaf and to Netphony's
 * PCE, and checks every answer.
 */
@NullMarked
package org.sheafpce.lab.race;

import org.jspecify.annotations.NullMarked;
