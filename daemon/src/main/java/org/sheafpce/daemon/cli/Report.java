package org.sheafpce.daemon.cli;

import java.io.IOException;
import picocli.CommandLine.Option;

/** A command that gets one record from the operations, and prints it as text or as JSON. */
abstract class Report<T> implements Action {
  @Option(names = "--json", order = 100, description = "Print one JSON document.")
  boolean json;

  abstract T fetch(Call call) throws InterruptedException, IOException;

  abstract void render(T result, Output out);

  /** The JSON document. It is always an object, so that a later release can add keys. */
  Object document(T result) {
    return result;
  }

  @Override
  public void run(Call call) throws InterruptedException, IOException {
    print(fetch(call), call.out());
  }

  final void print(T result, Output out) {
    if (json) {
      out.json(document(result));
    } else {
      render(result, out);
    }
  }
}
