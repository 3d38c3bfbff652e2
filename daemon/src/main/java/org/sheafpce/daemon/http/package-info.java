/**
 * The operations as a JSON API, and beside it the metrics, the health check and the map. {@code
 * openapi.yaml} describes each route.
 */
@NullMarked
package org.sheafpce.daemon.http;

import org.jspecify.annotations.NullMarked;
