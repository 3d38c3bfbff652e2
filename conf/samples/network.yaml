# A small made-up backbone. Each link goes both ways.
nodes:
  - {name: par1, router_id: 192.0.2.1}
  - {name: bru1, router_id: 192.0.2.2}
  - {name: str1, router_id: 192.0.2.3}
  - {name: lyo1, router_id: 192.0.2.4}
  - {name: zur1, router_id: 192.0.2.5}
  - {name: fra2, router_id: 192.0.2.6}
links:
  - {label: e1, from: par1, to: bru1, capacity: 10G, metric: 10, delay: 1.5ms, srlgs: [100]}
  - {label: e2, from: bru1, to: fra2, capacity: 40G, metric: 15, delay: 2ms}
  - {label: e3, from: par1, to: str1, capacity: 20G, metric: 20, delay: 2.5ms, srlgs: [100]}
  - {label: e4, from: str1, to: fra2, capacity: 15G, metric: 10, delay: 1ms}
  - {label: e5, from: par1, to: lyo1, capacity: 2.5G, metric: 20, delay: 2ms, colours: [1]}
  - {label: e6, from: lyo1, to: zur1, capacity: 10G, metric: 15, delay: 2ms, colours: [1]}
  - {label: e7, from: str1, to: zur1, capacity: 10G, metric: 10, delay: 1ms}
  - {label: e8, from: zur1, to: fra2, capacity: 10G, metric: 15, delay: 1.5ms}
