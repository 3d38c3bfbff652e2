# Sample Prometheus alerts for Sheaf. List this file under rule_files, and name the scrape job sheaf.
groups:
  - name: sheaf
    rules:
      - alert: SheafDown
        expr: up{job="sheaf"} == 0
        for: 1m
        labels: {severity: critical}
        annotations:
          summary: Sheaf or its engine does not answer.
          description: Nothing is repaired, and routers delete the LSPs that it made once their state timeout has passed.

      - alert: SheafDemandsDown
        expr: sheaf_demands{state="down"} > 0
        for: 1m
        labels: {severity: critical}
        annotations:
          summary: "{{ $value }} demands carry nothing. 'show demand NAME' says why."

      - alert: SheafDemandsShort
        expr: sheaf_demands{state=~"degraded|pending"} > 0
        for: 10m
        labels: {severity: warning}
        annotations:
          summary: "{{ $value }} demands are {{ $labels.state }}. 'show demand NAME' says why."

      - alert: SheafTopologyStale
        expr: sheaf_topology_current == 0
        for: 2m
        labels: {severity: critical}
        annotations:
          summary: The topology is stale or incomplete, so Sheaf may not see a failure.

      - alert: SheafFeedDown
        expr: sheaf_feed_up == 0
        for: 5m
        labels: {severity: warning}
        annotations:
          summary: "The {{ $labels.kind }} feed {{ $labels.source }} is down."

      - alert: SheafSessionsLost
        expr: sheaf_sessions < max_over_time(sheaf_sessions[1h])
        for: 5m
        labels: {severity: warning}
        annotations:
          summary: Fewer routers have a session than in the last hour. See 'show sessions'.

      - alert: SheafRouterNearBudget
        expr: sheaf_router_budget_ratio > 0.9
        for: 10m
        labels: {severity: warning}
        annotations:
          summary: "{{ $labels.router }} uses {{ $value | humanizePercentage }} of its budget."

      - alert: SheafRepairsSlow
        expr: sheaf_repair_seconds{quantile="0.95"} > 10
        labels: {severity: warning}
        annotations:
          summary: "Recent repairs took up to {{ $value | humanizeDuration }}."

      - alert: SheafFallingBehind
        expr: sheaf_queue_length > 1000
        for: 2m
        labels: {severity: warning}
        annotations:
          summary: "{{ $value }} items wait in the {{ $labels.queue }} queue."

      - alert: SheafStoreFailing
        expr: increase(sheaf_store_failures_total[10m]) > 0
        labels: {severity: critical}
        annotations:
          summary: The store cannot be written, so changes are refused. Is the disk full?

      - alert: SheafStoreDown
        expr: sheaf_store_up == 0
        for: 1m
        labels: {severity: critical}
        annotations:
          summary: The store is out of reach, or refuses writes. "show status" says why.

      # Give each cluster a job of its own.
      - alert: SheafHasNoLeader
        expr: max by (job) (sheaf_leader) == 0
        for: 1m
        labels: {severity: critical}
        annotations:
          summary: No daemon leads, so nothing is changed or repaired.

      - alert: SheafPaused
        expr: sheaf_paused == 1
        for: 1h
        labels: {severity: warning}
        annotations:
          summary: Orders have been paused for an hour, so nothing is repaired.
