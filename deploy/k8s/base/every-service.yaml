# What the gateway and both workers have in common.
apiVersion: apps/v1
kind: Deployment
metadata:
  name: every-service
spec:
  template:
    metadata:
      labels:
        app.kubernetes.io/part-of: lineweave
      annotations:
        prometheus.io/scrape: "true"
        prometheus.io/port: "5090"
    spec:
      # Longer than LINEWEAVE_DRAIN_SECONDS, the 5 s that follow it, and the gateway's pause.
      terminationGracePeriodSeconds: 60
      automountServiceAccountToken: false
      # A Service named lineweave would otherwise set LINEWEAVE_PORT.
      enableServiceLinks: false
      securityContext:
        runAsNonRoot: true
        runAsUser: 1654
        runAsGroup: 1654
        seccompProfile:
          type: RuntimeDefault
      volumes:
        - name: tmp
          emptyDir:
            sizeLimit: 256Mi
      containers:
        - name: service
          envFrom:
            - configMapRef:
                name: lineweave
          env:
            - name: LINEWEAVE_BROKER
              valueFrom:
                secretKeyRef:
                  name: lineweave
                  key: broker
          ports:
            - name: admin
              containerPort: 5090
          startupProbe:
            httpGet: { path: /health/live, port: admin }
            periodSeconds: 2
            failureThreshold: 60
          livenessProbe:
            httpGet: { path: /health/live, port: admin }
            timeoutSeconds: 5
            failureThreshold: 6
          readinessProbe:
            httpGet: { path: /health/ready, port: admin }
            periodSeconds: 5
            timeoutSeconds: 5
          securityContext:
            allowPrivilegeEscalation: false
            readOnlyRootFilesystem: true
            capabilities:
              drop: [ALL]
          volumeMounts:
            - name: tmp
              mountPath: /tmp
