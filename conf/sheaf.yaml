# Sheaf's configuration; docs/configuration.md lists every key. A line that starts with # and no
# space is a setting that is switched off. Check a change with `sheaf check-config FILE`, and apply
# it with SIGHUP. Once it holds a secret, keep this file unreadable to other users.

# The demands, the event log and the SSH host key.
data-dir: /var/lib/sheaf

# Watch and plan, but send no order until someone types `resume`. Use this on first contact with a
# live network, and read `show orders`.
#start-paused: true

pcep:
  # Routers connect here. 0.0.0.0:4189 listens on every address.
  listen: 127.0.0.1:4189
  # No router outside these prefixes gets a session.
  allow: [127.1.0.0/16]
  #peers:
    # A router whose session comes from an address that is none of its router ids.
    #- address: 127.1.9.1
      #router: par1
      #md5-secret: "replace this"
  # PCEP over TLS. Every router then needs a certificate.
  #tls:
    #certificate: pce.pem
    #key: pce.key
    #authorities: routers-ca.pem

# Where the topology comes from: one or more of bgp-ls, ospf and file.
ted:
  bgp-ls:
    local-as: 65000
    router-id: 127.0.0.1
    listen: 127.0.0.1:1790
    peers:
      - address: 127.0.0.2
        remote-as: 65000
        # Wait for the peer. Without this, Sheaf connects to its port 179.
        passive: true
  # Listening to OSPF needs CAP_NET_RAW, and a router id that no router has.
  #ospf:
    #router-id: 192.0.2.250
    #interfaces:
      #- name: eth1
        #area: 0
        #network: point-to-point
  #file: network.yaml

ssh:
  listen: 127.0.0.1:2222
  # Nobody can log in until a user is listed. A role is admin or read-only.
  #users:
    #- name: noc
      #role: admin
      #authorized-keys: noc.pub

http:
  # /metrics and /health need no token.
  listen: 127.0.0.1:8080
  # Make a token with `openssl rand -hex 24`.
  #tokens:
    #- name: portal
      #role: read-only
      #token: "replace-this-with-a-random-one"

# What every router can do, and what Sheaf may ask of it.
#router-defaults:
  # The most LSPs to one egress that it shares traffic over.
  #max-lsps: 16
  # How it refreshes RSVP state: rfc2205, junos, ios-xr or nokia-sar.
  #refresh: junos
  #budget:
    #states: 20000

# Exceptions, by host name or router id. The first entry that matches counts.
#routers:
  #- match: [par1, "fra*"]
    #equal-shares: true
    #budget:
      #refresh-per-second: 500

#placement:
  # Leave a tenth of each link's reservable bandwidth unbooked.
  #bookable-percent: 90
  #optimize-every: 1d

# Several daemons on one etcd cluster, which then holds the demands and elects the leader.
#ha:
  #name: pce-a
  #advertise: pce-a.example.net
  #etcd:
    #endpoints: [https://192.0.2.11:2379, https://192.0.2.12:2379, https://192.0.2.13:2379]
    #lease: 10s
    #tls:
      #authorities: etcd-ca.pem
      #certificate: etcd-client.pem
      #key: etcd-client.key
