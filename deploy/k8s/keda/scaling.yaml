# Every gateway reports the whole backlog, so the queries take the maximum and not the sum.
apiVersion: keda.sh/v1alpha1
kind: ScaledObject
metadata:
  name: routing-worker
spec:
  scaleTargetRef:
    name: routing-worker
  minReplicaCount: 1
  maxReplicaCount: 8
  pollingInterval: 10
  triggers:
    - type: prometheus
      metadata:
        serverAddress: http://prometheus-operated.monitoring.svc:9090
        query: max(lineweave_backlog_subproblems{namespace="lineweave", worker="routing"})
        # LINEWEAVE_SLOTS.
        threshold: "2"
        # No figure must not read as no work.
        ignoreNullValues: "false"
---
apiVersion: keda.sh/v1alpha1
kind: ScaledObject
metadata:
  name: decomposition-worker
spec:
  scaleTargetRef:
    name: decomposition-worker
  minReplicaCount: 1
  maxReplicaCount: 32
  pollingInterval: 10
  triggers:
    - type: prometheus
      metadata:
        serverAddress: http://prometheus-operated.monitoring.svc:9090
        query: max(lineweave_backlog_subproblems{namespace="lineweave", worker="decomposition"})
        # LINEWEAVE_SLOTS.
        threshold: "2"
        # No figure must not read as no work.
        ignoreNullValues: "false"
