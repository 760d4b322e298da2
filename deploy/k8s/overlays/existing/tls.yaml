apiVersion: apps/v1
kind: Deployment
metadata:
  name: gateway
spec:
  template:
    spec:
      volumes:
        - name: tls
          secret:
            secretName: lineweave-tls
      containers:
        - name: service
          env:
            - { name: LINEWEAVE_TLS_CERTIFICATE, value: /tls/tls.crt }
            - { name: LINEWEAVE_TLS_KEY, value: /tls/tls.key }
          volumeMounts:
            - { name: tls, mountPath: /tls, readOnly: true }
