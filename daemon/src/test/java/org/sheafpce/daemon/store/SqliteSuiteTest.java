package org.sheafpce.daemon.store;

import java.io.IOException;
import java.util.List;
import org.sheafpce.daemon.engine.Change;

class SqliteSuiteTest extends StoreSuite {
  @Override
  protected String yaml() {
    return "";
  }

  @Override
  protected void commit(List<Change> changes) throws IOException {
    try (Store store = Store.open(config().dataDir(), 10)) {
      store.commit(changes, List.of());
    }
  }
}
