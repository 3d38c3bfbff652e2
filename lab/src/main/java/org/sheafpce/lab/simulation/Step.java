package org.sheafpce.lab.simulation;

import java.util.function.Consumer;

/**
 * A kind of thing that can happen in a run.
 *
 * @param weight how often it is drawn, relative to the other kinds
 */
record Step(int weight, Consumer<Stage> action) {}
