package org.sheafpce.daemon.policy;

import java.net.InetAddress;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;

/**
 * Everything that configures the engine.
 *
 * @param rules policies for routers or groups of them; the first that matches a router counts
 * @param sessionRouters the router (host name or id) behind a session address that is none of its
 *     router ids
 * @param startPaused send no order until an operator resumes
 * @param bookablePercent how much of a link's reservable bandwidth may be booked
 * @param balancedSlackPercent how far above the least cost the {@code balanced} objective may go
 * @param optimizeEvery how often to apply {@code optimize} unasked; zero for never
 * @param solverJobs how many bundles or requests are solved at once; operators' changes and
 *     what-ifs take one worker more each
 */
public record Settings(
    RouterPolicy defaults,
    List<Rule> rules,
    Map<InetAddress, String> sessionRouters,
    boolean startPaused,
    int bookablePercent,
    int balancedSlackPercent,
    Duration optimizeEvery,
    int solverJobs,
    Timers timers,
    Limits limits) {

  public static final Settings DEFAULT =
      new Settings(
          RouterPolicy.DEFAULT,
          List.of(),
          Map.of(),
          false,
          100,
          10,
          Duration.ZERO,
          2,
          Timers.DEFAULT,
          Limits.DEFAULT);

  /**
   * A policy and the routers it is for.
   *
   * @param routers host names or router ids, in any letter case, where {@code *} stands for any
   *     text
   */
  public record Rule(List<String> routers, RouterPolicy policy) {
    boolean matches(List<String> names) {
      return routers.stream()
          .anyMatch(pattern -> names.stream().anyMatch(name -> matches(pattern, name)));
    }

    private static boolean matches(String pattern, String name) {
      if (!pattern.contains("*")) {
        return pattern.equalsIgnoreCase(name);
      }
      return name.matches("(?i)" + Pattern.quote(pattern).replace("*", "\\E.*\\Q"));
    }
  }

  /** The policy of the router that goes by these names. */
  public RouterPolicy policyFor(List<String> names) {
    return rules.stream()
        .filter(rule -> rule.matches(names))
        .findFirst()
        .map(Rule::policy)
        .orElse(defaults);
  }

  public Settings withRouters(RouterPolicy defaults, List<Rule> rules) {
    return new Settings(
        defaults,
        rules,
        sessionRouters,
        startPaused,
        bookablePercent,
        balancedSlackPercent,
        optimizeEvery,
        solverJobs,
        timers,
        limits);
  }
}
