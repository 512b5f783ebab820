parameters:
  version: [a, b, c, d]
  network: [calico, cilium, flannel, weave]
  runtime: [containerd, crio, docker, kata]
  storage: [local, nfs, ceph, none]
  workload: [job, service, daemon, stateful, cron]
  replicas: [1, 3]
  rollout: [recreate, rolling]
constraints:
  - "workload == 'stateful' => storage != 'none'"
costly: [version, network, runtime, storage]
