openapi: 3.0.3
info:
  title: Sheaf
  version: "1"
  description: >-
    The operations of Sheaf's commands. Bandwidths are whole bits per second, and times are ISO 8601 in UTC.
    A later release may add keys to an answer. An unknown key or parameter in a request is an error.
servers:
  - url: /api/v1
security:
  - token: []

paths:
  /openapi.yaml:
    get:
      operationId: describe
      summary: This document.
      responses:
        "200": {description: OK, content: {application/yaml: {schema: {type: string}}}}
        default: {$ref: "#/components/responses/Failure"}
  /status:
    get:
      operationId: getStatus
      summary: The daemon at a glance, with any alarms.
      responses:
        "200": {description: OK, content: {application/json: {schema: {$ref: "#/components/schemas/Status"}}}}
        default: {$ref: "#/components/responses/Failure"}
  /topology:
    get:
      operationId: getTopology
      summary: The routers and links that the feeds tell of. It can be read back as a topology file.
      responses:
        "200": {description: OK, content: {application/json: {schema: {$ref: "#/components/schemas/Topology"}}}}
        default: {$ref: "#/components/responses/Failure"}
  /load:
    get:
      operationId: getLoad
      summary: What the LSPs cost the routers. With a parameter, also what bundles cost beside an equal split.
      parameters:
        - $ref: "#/components/parameters/demands"
        - $ref: "#/components/parameters/demand"
      responses:
        "200": {description: OK, content: {application/json: {schema: {$ref: "#/components/schemas/Load"}}}}
        default: {$ref: "#/components/responses/Failure"}
  /routers/{name}:
    parameters: [{$ref: "#/components/parameters/name"}]
    get:
      operationId: getRouter
      summary: One router, by host name or router id.
      responses:
        "200": {description: OK, content: {application/json: {schema: {$ref: "#/components/schemas/RouterDetail"}}}}
        default: {$ref: "#/components/responses/Failure"}
  /links:
    get:
      operationId: listLinks
      summary: Each directed link's booked and free bandwidth.
      parameters:
        - $ref: "#/components/parameters/offset"
        - $ref: "#/components/parameters/limit"
      responses:
        "200": {description: OK, content: {application/json: {schema: {$ref: "#/components/schemas/Links"}}}}
        default: {$ref: "#/components/responses/Failure"}
  /links/{name}:
    parameters: [{$ref: "#/components/parameters/name"}]
    get:
      operationId: getLink
      summary: One directed link, by label.
      responses:
        "200": {description: OK, content: {application/json: {schema: {$ref: "#/components/schemas/LinkDetail"}}}}
        default: {$ref: "#/components/responses/Failure"}
  /sessions:
    get:
      operationId: listSessions
      summary: The routers' PCEP sessions.
      parameters:
        - $ref: "#/components/parameters/offset"
        - $ref: "#/components/parameters/limit"
      responses:
        "200": {description: OK, content: {application/json: {schema: {$ref: "#/components/schemas/Sessions"}}}}
        default: {$ref: "#/components/responses/Failure"}
  /sessions/{name}:
    parameters: [{$ref: "#/components/parameters/name"}]
    get:
      operationId: getSession
      summary: One router's session, LSPs and orders.
      responses:
        "200": {description: OK, content: {application/json: {schema: {$ref: "#/components/schemas/SessionDetail"}}}}
        default: {$ref: "#/components/responses/Failure"}
  /lsps:
    get:
      operationId: listLsps
      summary: The LSPs that routers report, or that one ingress does.
      parameters:
        - $ref: "#/components/parameters/router"
        - $ref: "#/components/parameters/offset"
        - $ref: "#/components/parameters/limit"
      responses:
        "200": {description: OK, content: {application/json: {schema: {$ref: "#/components/schemas/Lsps"}}}}
        default: {$ref: "#/components/responses/Failure"}
  /lsps/{name}:
    parameters: [{$ref: "#/components/parameters/name"}]
    get:
      operationId: getLsp
      summary: One LSP. Its router is needed only where two have one of that name.
      parameters:
        - $ref: "#/components/parameters/router"
      responses:
        "200": {description: OK, content: {application/json: {schema: {$ref: "#/components/schemas/LspDetail"}}}}
        default: {$ref: "#/components/responses/Failure"}
  /orders:
    get:
      operationId: listOrders
      summary: Orders that are unanswered, waiting, or held by a pause.
      parameters:
        - $ref: "#/components/parameters/offset"
        - $ref: "#/components/parameters/limit"
      responses:
        "200": {description: OK, content: {application/json: {schema: {$ref: "#/components/schemas/Orders"}}}}
        default: {$ref: "#/components/responses/Failure"}
  /events:
    get:
      operationId: listEvents
      summary: The newest events, or those after an id; the oldest first.
      parameters:
        - $ref: "#/components/parameters/demand"
        - $ref: "#/components/parameters/router"
        - $ref: "#/components/parameters/kind"
        - $ref: "#/components/parameters/since"
        - $ref: "#/components/parameters/after"
        - $ref: "#/components/parameters/limit"
      responses:
        "200": {description: OK, content: {application/json: {schema: {$ref: "#/components/schemas/Events"}}}}
        default: {$ref: "#/components/responses/Failure"}
  /demands:
    get:
      operationId: listDemands
      summary: Operators' demands by name, then delegated LSPs.
      parameters:
        - $ref: "#/components/parameters/match"
        - $ref: "#/components/parameters/offset"
        - $ref: "#/components/parameters/limit"
      responses:
        "200": {description: OK, content: {application/json: {schema: {$ref: "#/components/schemas/Demands"}}}}
        default: {$ref: "#/components/responses/Failure"}
    post:
      operationId: addDemands
      summary: Add demands, all or none.
      parameters:
        - $ref: "#/components/parameters/replace"
        - $ref: "#/components/parameters/dry_run"
        - $ref: "#/components/parameters/wait"
      requestBody: {required: true, content: {application/json: {schema: {$ref: "#/components/schemas/Batch"}}}}
      responses:
        "200": {description: OK, content: {application/json: {schema: {$ref: "#/components/schemas/Placed"}}}}
        default: {$ref: "#/components/responses/Failure"}
  /demands/{name}:
    parameters: [{$ref: "#/components/parameters/name"}]
    get:
      operationId: getDemand
      summary: A demand and its members.
      responses:
        "200": {description: OK, content: {application/json: {schema: {$ref: "#/components/schemas/Demand"}}}}
        default: {$ref: "#/components/responses/Failure"}
    put:
      operationId: putDemand
      summary: Add or replace a demand. It needs from, to and a bandwidth; other keys have defaults.
      parameters:
        - $ref: "#/components/parameters/dry_run"
        - $ref: "#/components/parameters/wait"
      requestBody: {required: true, content: {application/json: {schema: {$ref: "#/components/schemas/DemandBody"}}}}
      responses:
        "200": {description: OK, content: {application/json: {schema: {$ref: "#/components/schemas/Placed"}}}}
        default: {$ref: "#/components/responses/Failure"}
    patch:
      operationId: editDemand
      summary: Change the keys given, and keep the rest.
      parameters:
        - $ref: "#/components/parameters/dry_run"
        - $ref: "#/components/parameters/wait"
      requestBody: {required: true, content: {application/json: {schema: {$ref: "#/components/schemas/DemandBody"}}}}
      responses:
        "200": {description: OK, content: {application/json: {schema: {$ref: "#/components/schemas/Placed"}}}}
        default: {$ref: "#/components/responses/Failure"}
    delete:
      operationId: removeDemand
      summary: Remove a demand and its members.
      responses:
        "200": {description: OK, content: {application/json: {schema: {$ref: "#/components/schemas/Done"}}}}
        default: {$ref: "#/components/responses/Failure"}
  /pause:
    put:
      operationId: pause
      summary: Stop the orders to one router, or to all.
      parameters:
        - $ref: "#/components/parameters/router"
      responses:
        "200": {description: OK, content: {application/json: {schema: {$ref: "#/components/schemas/Done"}}}}
        default: {$ref: "#/components/responses/Failure"}
    delete:
      operationId: resume
      summary: Let them go again.
      parameters:
        - $ref: "#/components/parameters/router"
      responses:
        "200": {description: OK, content: {application/json: {schema: {$ref: "#/components/schemas/Done"}}}}
        default: {$ref: "#/components/responses/Failure"}
  /drains:
    get:
      operationId: listDrains
      summary: Each drain, and what is still on its link or router.
      parameters:
        - $ref: "#/components/parameters/offset"
        - $ref: "#/components/parameters/limit"
      responses:
        "200": {description: OK, content: {application/json: {schema: {$ref: "#/components/schemas/Drains"}}}}
        default: {$ref: "#/components/responses/Failure"}
  /drains/{kind}/{name}:
    parameters: [{$ref: "#/components/parameters/element"}, {$ref: "#/components/parameters/name"}]
    put:
      operationId: drain
      summary: Move traffic off a link or router, without loss.
      parameters:
        - $ref: "#/components/parameters/from"
        - $ref: "#/components/parameters/until"
      responses:
        "200": {description: OK, content: {application/json: {schema: {$ref: "#/components/schemas/Done"}}}}
        default: {$ref: "#/components/responses/Failure"}
    delete:
      operationId: undrain
      summary: End or cancel a drain.
      responses:
        "200": {description: OK, content: {application/json: {schema: {$ref: "#/components/schemas/Done"}}}}
        default: {$ref: "#/components/responses/Failure"}
  /optimize:
    post:
      operationId: optimize
      summary: Find the bundles that could now be smaller.
      parameters:
        - $ref: "#/components/parameters/apply"
      responses:
        "200": {description: OK, content: {application/json: {schema: {$ref: "#/components/schemas/Optimized"}}}}
        default: {$ref: "#/components/responses/Failure"}
  /what-if:
    post:
      operationId: whatIf
      summary: Try failures and new demands on a copy of the live state.
      requestBody: {required: true, content: {application/json: {schema: {$ref: "#/components/schemas/Scenario"}}}}
      responses:
        "200": {description: OK, content: {application/json: {schema: {$ref: "#/components/schemas/Forecast"}}}}
        default: {$ref: "#/components/responses/Failure"}
  /what-if/every-link:
    post:
      operationId: whatIfEveryLink
      summary: Rank all single link failures, the worst first.
      responses:
        "200": {description: OK, content: {application/json: {schema: {$ref: "#/components/schemas/Ranking"}}}}
        default: {$ref: "#/components/responses/Failure"}

components:
  securitySchemes:
    token: {type: http, scheme: bearer, description: One of http.tokens. A change needs the role admin.}

  parameters:
    name: {name: name, in: path, required: true, schema: {type: string}}
    element: {name: kind, in: path, required: true, schema: {type: string, enum: [link, router]}}
    offset:
      {name: offset, in: query, schema: {type: integer, minimum: 0, default: 0},
       description: "How many items to skip."}
    limit:
      {name: limit, in: query, schema: {type: integer, minimum: 1, maximum: 10000, default: 1000},
       description: "The most items to return."}
    match:
      {name: match, in: query, schema: {type: string},
       description: "A state, or part of a name, ingress or egress."}
    router:
      {name: router, in: query, schema: {type: string},
       description: "A host name or router id."}
    demand:
      {name: demand, in: query, schema: {type: string},
       description: "A demand's name."}
    demands:
      {name: demands, in: query, schema: {type: integer, minimum: 0, maximum: 1000, default: 0},
       description: "How many of the largest bundles to price."}
    kind:
      {name: kind, in: query, schema: {type: string},
       description: "A kind of event."}
    since:
      {name: since, in: query, schema: {type: string, format: date-time},
       description: "The earliest time."}
    after:
      {name: after, in: query, schema: {type: integer, format: int64, minimum: 0},
       description: "The id of the last event seen."}
    dry_run:
      {name: dry_run, in: query, schema: {type: boolean, default: false},
       description: "Answer the same, but change nothing."}
    wait:
      {name: wait, in: query, schema: {type: integer, minimum: 0, maximum: 600, default: 0},
       description: "Seconds to wait for the routers to report it up. If they do not, the status is 503 and the change stands."}
    replace:
      {name: replace, in: query, schema: {type: boolean, default: false},
       description: "Replace a demand whose name is in use."}
    from:
      {name: from, in: query, schema: {type: string, format: date-time},
       description: "When to begin; at once by default."}
    until:
      {name: until, in: query, schema: {type: string, format: date-time},
       description: "When to end by itself."}
    apply:
      {name: apply, in: query, schema: {type: boolean, default: false},
       description: "Make the changes."}

  responses:
    Failure:
      description: The request was refused, or failed.
      content: {application/json: {schema: {$ref: "#/components/schemas/Failure"}}}

  schemas:
    Failure:
      type: object
      properties:
        error: {type: string}
        message: {type: string}
    Done:
      type: object
      properties:
        message: {type: string}
    DemandBody:
      type: object
      description: Give bandwidth, such as 25G, or bandwidth_bps. The further keys of a Demand are ignored.
      properties:
        name: {type: string}
        from: {type: string}
        to: {type: string}
        bandwidth: {type: string}
        bandwidth_bps: {type: integer, format: int64}
        objective: {type: string, enum: [lsps, hops, cost, balanced]}
        setup_priority: {type: integer}
        hold_priority: {type: integer}
        local_protection: {type: boolean}
        signalling: {type: string, enum: [auto, rsvp, sr]}
        constraints: {$ref: "#/components/schemas/Constraints"}
    Constraints:
      type: object
      description: Replaced as a whole. Colours are bit numbers, and max_share is above 0 and at most 1.
      properties:
        max_lsps: {type: integer}
        min_lsp_bps: {type: integer, format: int64}
        max_hops: {type: integer}
        max_te_metric: {type: integer, format: int64}
        max_igp_metric: {type: integer, format: int64}
        max_delay_us: {type: integer, format: int64}
        include_any: {type: array, items: {type: integer}}
        include_all: {type: array, items: {type: integer}}
        exclude_any: {type: array, items: {type: integer}}
        exclude_nodes: {type: array, items: {type: string}}
        exclude_links: {type: array, items: {type: string}}
        exclude_srlgs: {type: array, items: {type: integer, format: int64}}
        max_share: {type: number}
        equal_shares: {type: boolean}
    Batch:
      type: object
      description: Each demand has its name.
      properties:
        demands: {type: array, items: {$ref: "#/components/schemas/DemandBody"}}
    Scenario:
      type: object
      description: A link is a label, or A:B for all between two routers.
      properties:
        fail_links: {type: array, items: {type: string}}
        fail_routers: {type: array, items: {type: string}}
        fail_srlgs: {type: array, items: {type: integer, format: int64}}
        demands: {type: array, items: {$ref: "#/components/schemas/DemandBody"}}
    Demand:
      type: object
      description: carried_bps is the sum of the members that are reported up, over live links.
      properties:
        name: {type: string}
        origin: {type: string, enum: [operator, delegated]}
        from: {type: string}
        to: {type: string}
        state: {type: string, enum: [pending, up, degraded, down]}
        bandwidth_bps: {type: integer, format: int64}
        carried_bps: {type: integer, format: int64}
        objective: {type: string, enum: [lsps, hops, cost, balanced]}
        setup_priority: {type: integer}
        hold_priority: {type: integer}
        local_protection: {type: boolean}
        signalling: {type: string, enum: [rsvp, sr]}
        constraints: {$ref: "#/components/schemas/Constraints"}
        router_states: {type: integer}
        members: {type: array, items: {$ref: "#/components/schemas/Member"}}
        reason: {type: string, nullable: true}
        warnings: {type: array, items: {type: string}}
    Member:
      type: object
      properties:
        lsp: {type: string}
        state: {type: string, enum: [planned, ordered, accepted, up, down]}
        bandwidth_bps: {type: integer, format: int64}
        nodes: {type: array, items: {type: string}}
        links: {type: array, items: {type: string}}
    Placed:
      type: object
      properties:
        dry_run: {type: boolean}
        placements: {type: array, items: {$ref: "#/components/schemas/Placement"}}
    Placement:
      type: object
      description: No bundle is smaller than lower_bound, by what the objective minimises first.
      properties:
        name: {type: string}
        from: {type: string}
        to: {type: string}
        bandwidth_bps: {type: integer, format: int64}
        router_states: {type: integer}
        lower_bound: {type: integer, format: int64}
        members: {type: array, items: {$ref: "#/components/schemas/Member"}}
        orders: {type: integer}
        preempts: {type: array, items: {type: string}}
        warnings: {type: array, items: {type: string}}
    Status:
      type: object
      properties:
        nodes: {type: integer}
        links: {type: integer}
        sessions: {type: integer}
        lsps: {type: integer}
        demands: {type: integer}
        demands_up: {type: integer}
        demands_pending: {type: integer}
        demands_degraded: {type: integer}
        demands_down: {type: integer}
        delegated: {type: integer}
        orders_in_flight: {type: integer}
        orders_waiting: {type: integer}
        topology_complete: {type: boolean}
        topology_stale: {type: boolean}
        paused: {type: boolean}
        alarms: {type: array, items: {type: string}}
        feeds: {type: array, items: {$ref: "#/components/schemas/Feed"}}
        ha: {$ref: "#/components/schemas/Ha"}
    Ha:
      type: object
      description: Only in a cluster.
      properties:
        name: {type: string}
        role: {type: string, enum: [leader, standby]}
        leader: {type: string, nullable: true}
        leader_address: {type: string, nullable: true, description: The leader's ha.advertise.}
        etcd: {type: string, description: "ok, or what is wrong."}
    Feed:
      type: object
      properties:
        kind: {type: string, enum: [bgp-ls, ospf, file]}
        source: {type: string}
        state: {type: string, enum: [up, down]}
        detail: {type: string, nullable: true}
    Topology:
      type: object
      properties:
        complete: {type: boolean}
        stale: {type: boolean}
        directed: {type: boolean}
        nodes: {type: array, items: {$ref: "#/components/schemas/TopologyNode"}}
        links: {type: array, items: {$ref: "#/components/schemas/TopologyLink"}}
        problems: {type: array, items: {$ref: "#/components/schemas/Problem"}}
    TopologyNode:
      type: object
      description: Links call it by id where it has one, and otherwise by name.
      properties:
        name: {type: string}
        id: {type: string}
        router_ids: {type: array, items: {type: string}}
        lan: {type: boolean}
        overloaded: {type: boolean}
        state: {type: string}
        reason: {type: string}
        domains: {type: array, items: {type: string}}
        srgb: {type: array, items: {$ref: "#/components/schemas/LabelRange"}}
        node_sids: {type: array, items: {type: integer}}
        max_sid_depth: {type: integer}
    LabelRange:
      type: object
      properties:
        first: {type: integer}
        size: {type: integer}
    TopologyLink:
      type: object
      properties:
        label: {type: string}
        from: {type: string}
        to: {type: string}
        state: {type: string}
        reason: {type: string}
        stale: {type: boolean}
        reservable_bps: {type: integer, format: int64}
        maximum_bps: {type: integer, format: int64}
        unreserved_bps: {type: array, items: {type: integer, format: int64}}
        te_metric: {type: integer, format: int64}
        igp_metric: {type: integer, format: int64}
        delay_us: {type: integer, format: int64}
        colours: {type: array, items: {type: integer}}
        srlgs: {type: array, items: {type: integer, format: int64}}
        local_address: {type: string}
        remote_address: {type: string}
        local_id: {type: integer, format: int64}
        remote_id: {type: integer, format: int64}
        adjacency_sids: {type: array, items: {$ref: "#/components/schemas/AdjacencySid"}}
    AdjacencySid:
      type: object
      properties:
        label: {type: integer}
        neighbour: {type: string}
        backup: {type: boolean}
    Problem:
      type: object
      properties:
        kind: {type: string, enum: [node, link]}
        name: {type: string}
        state: {type: string}
        reason: {type: string}
    Link:
      type: object
      description: foreign_bps is what the last flood shows taken by LSPs that nobody reports.
      properties:
        label: {type: string}
        from: {type: string}
        to: {type: string}
        state: {type: string, enum: [up, down, held-down, drained]}
        reservable_bps: {type: integer, format: int64}
        booked_bps: {type: integer, format: int64}
        foreign_bps: {type: integer, format: int64}
        free_bps: {type: integer, format: int64}
        lsps: {type: integer}
        refresh_mode: {type: string, enum: [plain, summary, long-interval]}
        refresh_msgs_per_s: {type: number}
        refresh_bytes_per_s: {type: number}
    Session:
      type: object
      properties:
        address: {type: string}
        router: {type: string, nullable: true}
        state: {type: string, enum: [synchronising, up, down]}
        since: {type: string, format: date-time}
        capabilities: {type: array, items: {type: string}}
        lsps: {type: integer}
        delegated: {type: integer}
        orders_in_flight: {type: integer}
        paused: {type: boolean}
    Lsp:
      type: object
      properties:
        router: {type: string}
        name: {type: string}
        plsp_id: {type: integer}
        control: {type: string, enum: [created, orphaned, delegated, reported]}
        state: {type: string, enum: [up, accepted, down]}
        stale: {type: boolean}
        signalling: {type: string, enum: [rsvp, sr]}
        bandwidth_bps: {type: integer, format: int64}
        setup_priority: {type: integer}
        hold_priority: {type: integer}
        nodes: {type: array, items: {type: string}}
        links: {type: array, items: {type: string}}
        demand: {type: string, nullable: true}
        last_error: {type: string, nullable: true}
    Order:
      type: object
      properties:
        router: {type: string}
        lsp: {type: string}
        demand: {type: string}
        action: {type: string, enum: [create, update, delete, adopt]}
        state: {type: string, enum: [sent, waiting, paused]}
        paths: {type: array, items: {$ref: "#/components/schemas/Member"}}
        cause: {type: string}
    Event:
      type: object
      properties:
        id: {type: integer, format: int64}
        time: {type: string, format: date-time}
        kind: {type: string}
        who: {type: string}
        demand: {type: string, nullable: true}
        router: {type: string, nullable: true}
        what: {type: string}
        cause: {type: string, nullable: true}
        before: {type: string, nullable: true}
        after: {type: string, nullable: true}
    Drain:
      type: object
      properties:
        element: {type: string}
        from: {type: string, format: date-time, nullable: true}
        until: {type: string, format: date-time, nullable: true}
        state: {type: string, enum: [scheduled, draining, stuck, empty]}
        remaining: {type: array, items: {$ref: "#/components/schemas/Remaining"}}
    Remaining:
      type: object
      properties:
        router: {type: string}
        lsp: {type: string}
        bandwidth_bps: {type: integer, format: int64}
        reason: {type: string}
    RouterDetail:
      type: object
      properties:
        name: {type: string}
        router_ids: {type: array, items: {type: string}}
        state: {type: string}
        overloaded: {type: boolean}
        node_sids: {type: array, items: {type: integer}}
        session: {type: object, nullable: true, allOf: [{$ref: "#/components/schemas/Session"}]}
        load: {type: object, nullable: true, allOf: [{$ref: "#/components/schemas/RouterLoad"}]}
        links: {type: array, items: {$ref: "#/components/schemas/Link"}}
        lsps: {type: array, items: {$ref: "#/components/schemas/Lsp"}}
    LinkDetail:
      type: object
      properties:
        label: {type: string}
        from: {type: string}
        to: {type: string}
        state: {type: string}
        local_address: {type: string, nullable: true}
        remote_address: {type: string, nullable: true}
        te_metric: {type: integer, format: int64}
        igp_metric: {type: integer, format: int64}
        delay_us: {type: integer, format: int64}
        colours: {type: array, items: {type: integer}}
        srlgs: {type: array, items: {type: integer, format: int64}}
        unreserved_bps: {type: array, items: {type: integer, format: int64}}
        books: {type: object, nullable: true, allOf: [{$ref: "#/components/schemas/Link"}]}
        lsps: {type: array, items: {$ref: "#/components/schemas/Lsp"}}
    SessionDetail:
      type: object
      properties:
        session: {$ref: "#/components/schemas/Session"}
        lsps: {type: array, items: {$ref: "#/components/schemas/Lsp"}}
        orders: {type: array, items: {$ref: "#/components/schemas/Order"}}
    LspDetail:
      type: object
      properties:
        lsp: {$ref: "#/components/schemas/Lsp"}
        orders: {type: array, items: {$ref: "#/components/schemas/Order"}}
    Load:
      type: object
      properties:
        states: {type: integer, format: int64}
        refresh_msgs_per_s: {type: number}
        refresh_bytes_per_s: {type: number}
        routers: {type: array, items: {$ref: "#/components/schemas/RouterLoad"}}
        demands: {type: array, items: {$ref: "#/components/schemas/DemandCost"}}
    ForecastLoad:
      type: object
      properties:
        states: {type: integer, format: int64}
        refresh_msgs_per_s: {type: number}
        refresh_bytes_per_s: {type: number}
        routers: {type: array, items: {$ref: "#/components/schemas/RouterLoad"}}
    RouterLoad:
      type: object
      description: Messages are those sent plus those received.
      properties:
        router_id: {type: string}
        name: {type: string}
        states: {type: integer}
        ingress: {type: integer}
        transit: {type: integer}
        egress: {type: integer}
        unconfirmed: {type: integer}
        path_states: {type: integer}
        resv_states: {type: integer}
        refresh_msgs_per_s: {type: number}
        refresh_bytes_per_s: {type: number}
        recent_setup_msgs: {type: integer, format: int64}
        state_budget: {type: integer, nullable: true}
        refresh_budget: {type: number, nullable: true}
        over_budget: {type: boolean}
    DemandCost:
      type: object
      properties:
        name: {type: string}
        bundle: {$ref: "#/components/schemas/Cost"}
        equal_split: {type: object, nullable: true, allOf: [{$ref: "#/components/schemas/Cost"}]}
    Cost:
      type: object
      properties:
        lsps: {type: integer}
        router_states: {type: integer}
        refresh_msgs_per_s: {type: number}
    Optimized:
      type: object
      properties:
        gains: {type: array, items: {$ref: "#/components/schemas/Gain"}}
        applied: {type: boolean}
    Gain:
      type: object
      properties:
        name: {type: string}
        now: {$ref: "#/components/schemas/Cost"}
        after: {$ref: "#/components/schemas/Cost"}
        orders: {type: integer}
        setup_msgs: {type: integer}
    Forecast:
      type: object
      properties:
        summary: {$ref: "#/components/schemas/Summary"}
        demands: {type: array, items: {$ref: "#/components/schemas/Effect"}}
        foreign_lsps: {type: array, items: {type: string}}
        load: {$ref: "#/components/schemas/ForecastLoad"}
    Summary:
      type: object
      properties:
        scenario: {type: string}
        members_hit: {type: integer}
        orders: {type: integer}
        demands_short: {type: integer}
        short_bps: {type: integer, format: int64}
        states_after: {type: integer, format: int64}
    Effect:
      type: object
      properties:
        name: {type: string}
        bandwidth_bps: {type: integer, format: int64}
        carried_bps: {type: integer, format: int64}
        orders: {type: integer}
        before: {type: array, items: {$ref: "#/components/schemas/Member"}}
        after: {type: array, items: {$ref: "#/components/schemas/Member"}}
        reason: {type: string, nullable: true}
    Ranking:
      type: object
      properties:
        failures: {type: array, items: {$ref: "#/components/schemas/Summary"}}
    Events:
      type: object
      properties:
        events: {type: array, items: {$ref: "#/components/schemas/Event"}}
    Demands:
      type: object
      description: A page. The last one has no next_offset.
      properties:
        demands: {type: array, items: {$ref: "#/components/schemas/Demand"}}
        total: {type: integer}
        next_offset: {type: integer}
    Links:
      type: object
      description: A page. The last one has no next_offset.
      properties:
        links: {type: array, items: {$ref: "#/components/schemas/Link"}}
        total: {type: integer}
        next_offset: {type: integer}
    Sessions:
      type: object
      description: A page. The last one has no next_offset.
      properties:
        sessions: {type: array, items: {$ref: "#/components/schemas/Session"}}
        total: {type: integer}
        next_offset: {type: integer}
    Lsps:
      type: object
      description: A page. The last one has no next_offset.
      properties:
        lsps: {type: array, items: {$ref: "#/components/schemas/Lsp"}}
        total: {type: integer}
        next_offset: {type: integer}
    Orders:
      type: object
      description: A page. The last one has no next_offset.
      properties:
        orders: {type: array, items: {$ref: "#/components/schemas/Order"}}
        total: {type: integer}
        next_offset: {type: integer}
    Drains:
      type: object
      description: A page. The last one has no next_offset.
      properties:
        drains: {type: array, items: {$ref: "#/components/schemas/Drain"}}
        total: {type: integer}
        next_offset: {type: integer}
