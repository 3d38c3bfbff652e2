package org.sheafpce.daemon.engine;

import com.google.common.base.Suppliers;
import com.google.common.collect.ForwardingList;
import java.util.List;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.sheafpce.daemon.plan.Member;
import org.sheafpce.daemon.routing.TeGraph;
import org.sheafpce.daemon.view.MemberView;
import org.sheafpce.solver.Path;

/** Draws members for operators. Immutable, so a worker may use it too. */
record Pictures(String tag, TeGraph graph) {
  String name(int node) {
    return graph.topology().node(node).name();
  }

  /** Its routers and links are named when they are read, which is seldom on the engine's thread. */
  MemberView member(String lsp, String state, Path path) {
    return new MemberView(
        lsp,
        state,
        path.bandwidth(),
        later(() -> graph.routers(path)),
        later(
            () ->
                IntStream.of(path.links())
                    .mapToObj(link -> graph.topology().link(link).label())
                    .toList()));
  }

  /** The members that carry traffic, of the bundle with this label. */
  List<MemberView> members(String bundle, List<Member> members, String state) {
    return members.stream()
        .filter(Member::carries)
        .map(member -> member(lspName(bundle, member.slot()), state, member.path()))
        .toList();
  }

  /** A delegated bundle's label is its router and its LSP, parted by a slash. */
  private String lspName(String bundle, int slot) {
    String lsp = bundle.substring(bundle.indexOf('/') + 1);
    return slot == Bundle.PARENT_SLOT
        ? lsp
        : new MemberName(lsp.equals(bundle) ? bundle : MemberName.bundleOfDelegated(lsp), slot)
            .spell(tag);
  }

  private static List<String> later(Supplier<List<String>> names) {
    Supplier<List<String>> once = Suppliers.memoize(names::get);
    return new ForwardingList<>() {
      @Override
      protected List<String> delegate() {
        return once.get();
      }
    };
  }
}
