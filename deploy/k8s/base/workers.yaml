# A slot needs a core. The number of replicas is left to KEDA, or to kubectl scale.
apiVersion: apps/v1
kind: Deployment
metadata:
  name: routing-worker
spec:
  selector:
    matchLabels:
      app.kubernetes.io/name: routing-worker
  template:
    metadata:
      labels:
        app.kubernetes.io/name: routing-worker
    spec:
      containers:
        - name: service
          image: lineweave/routing-worker:0.1.0
          env:
            - { name: LINEWEAVE_SLOTS, value: "2" }
          resources:
            requests: { cpu: "2", memory: 512Mi }
            limits: { memory: 3Gi }
---
apiVersion: apps/v1
kind: Deployment
metadata:
  name: decomposition-worker
spec:
  selector:
    matchLabels:
      app.kubernetes.io/name: decomposition-worker
  template:
    metadata:
      labels:
        app.kubernetes.io/name: decomposition-worker
    spec:
      containers:
        - name: service
          image: lineweave/decomposition-worker:0.1.0
          env:
            - { name: LINEWEAVE_SLOTS, value: "2" }
          resources:
            requests: { cpu: "2", memory: 512Mi }
            limits: { memory: 3Gi }
