/** The simulation study of Nakibly, Cohen and Katzir, rerun with Sheaf beside their methods. */
@NullMarked
package org.sheafpce.lab.study;

import org.jspecify.annotations.NullMarked;
