apiVersion: apps/v1
kind: Deployment
metadata:
  name: gateway
spec:
  replicas: 2
  selector:
    matchLabels:
      app.kubernetes.io/name: gateway
  template:
    metadata:
      labels:
        app.kubernetes.io/name: gateway
    spec:
      topologySpreadConstraints:
        - topologyKey: kubernetes.io/hostname
          maxSkew: 1
          whenUnsatisfiable: ScheduleAnyway
          labelSelector:
            matchLabels:
              app.kubernetes.io/name: gateway
      containers:
        - name: service
          image: lineweave/gateway:0.1.0
          env:
            - { name: LINEWEAVE_PORT, value: "5050" }
            - { name: LINEWEAVE_HTTP_PORT, value: "5080" }
            - name: LINEWEAVE_DATABASE
              valueFrom:
                secretKeyRef: { name: lineweave, key: database }
            - name: LINEWEAVE_API_KEYS
              valueFrom:
                secretKeyRef: { name: lineweave, key: api-keys }
          ports:
            - { name: grpc, containerPort: 5050 }
            - { name: json, containerPort: 5080 }
          lifecycle:
            # New calls still arrive for a moment after a pod is told to stop.
            preStop:
              exec:
                command: [sleep, "5"]
          resources:
            requests: { cpu: 500m, memory: 512Mi }
            limits: { memory: 4Gi }
---
apiVersion: v1
kind: Service
metadata:
  name: gateway
spec:
  selector:
    app.kubernetes.io/name: gateway
  ports:
    - { name: grpc, port: 5050, targetPort: grpc }
    - { name: json, port: 5080, targetPort: json }
