package org.sheafpce.daemon.engine;

import java.util.List;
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

  MemberView member(String lsp, String state, Path path) {
    return new MemberView(
        lsp,
        state,
        path.bandwidth(),
        graph.routers(path),
        IntStream.of(path.links()).mapToObj(link -> graph.topology().link(link).label()).toList());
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
}
