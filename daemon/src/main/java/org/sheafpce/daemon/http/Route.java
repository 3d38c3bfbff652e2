package org.sheafpce.daemon.http;

import io.javalin.http.HandlerType;
import java.util.List;

/**
 * One operation of the API.
 *
 * @param path below {@link Api#PREFIX}; {@code <name>} may hold slashes
 * @param parameters the query parameters that it takes; any other is refused, so that a misspelt
 *     {@code dry_run} changes nothing
 */
record Route(HandlerType method, String path, List<String> parameters, Action action) {
  /** Returns the document to answer with. */
  interface Action {
    Object run(Call call) throws InterruptedException;
  }

  static Route of(HandlerType method, String path, Action action, String... parameters) {
    return new Route(method, path, List.of(parameters), action);
  }

  void serve(Call call) throws InterruptedException {
    call.answer(action.run(call));
  }
}
