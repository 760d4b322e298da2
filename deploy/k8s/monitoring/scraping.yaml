apiVersion: monitoring.coreos.com/v1
kind: PodMonitor
metadata:
  name: lineweave
spec:
  selector:
    matchLabels:
      app.kubernetes.io/part-of: lineweave
  podMetricsEndpoints:
    - port: admin
      # KEDA scales on these figures.
      interval: 10s
