apiVersion: apps/v1
kind: Deployment
metadata:
  name: every-service
spec:
  template:
    spec:
      volumes:
        - name: broker-tls
          secret:
            secretName: lineweave-broker-tls
      containers:
        - name: service
          env:
            - { name: LINEWEAVE_BROKER_CA, value: /broker-tls/ca.crt }
            - { name: LINEWEAVE_BROKER_CERTIFICATE, value: /broker-tls/tls.crt }
            - { name: LINEWEAVE_BROKER_KEY, value: /broker-tls/tls.key }
          volumeMounts:
            - { name: broker-tls, mountPath: /broker-tls, readOnly: true }
