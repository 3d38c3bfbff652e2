package org.sheafpce.lab.study;

import java.util.Map;

/**
 * What one method did once.
 *
 * @param setting the value of what the experiment varies
 */
record Observation(String method, double setting, Map<Measure, Double> values) {}
